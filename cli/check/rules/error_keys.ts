import { nearest } from "../../../base/suggestions.ts";
import { BUILT_IN_KEYS, isBean } from "../../../formbean/internal.ts";
import { type ListedMessage, listMessages } from "../../messages/listing.ts";
import { isApplication } from "../../project.ts";
import type { Problem } from "../problem.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { hasSchemaForm } from "./form_fields.ts";
import { placeOf } from "./translations.ts";

const LOOK_UP = /(?<=\.\s*)message\s*\(\s*(["'`]([\w-]+\.msg)["'`])\s*[,)]/dg;
const ON_A_FIELD = /\bFormField<[^]*>\.message\(/;

/** The calls of `field.message` with a key that no file has, for any field or locale. */
export function missingErrors(
  code: Code,
  workspace: Workspace,
  everything: string,
): Suspicion[] {
  return Array.from(code.document.text.matchAll(LOOK_UP), (call) => ({
    code,
    offset: call.indices![1]![0],
    method: { offset: call.index, signature: ON_A_FIELD },
    message() {
      const [, , key] = call;
      // A form may be given messages, and one with no class has files of its own.
      const isGiven = /\bmessages\s*\.\s*set\b/.test(everything) ||
        hasSchemaForm(workspace, everything);
      const known = isGiven ? undefined : keysInFiles(workspace);
      const name = errorNameIn(key)!.toLowerCase();
      return known?.every((each) => errorNameIn(each)?.toLowerCase() !== name)
        ? `No message has the key "${key}", so "[${key}]" is shown. Add it to the form's .props file`
        : undefined;
    },
  }));
}

function keysInFiles({ scope, classes }: Workspace): string[] | undefined {
  try {
    const listed = listMessages(scope, classes.filter(isBean));
    return [...BUILT_IN_KEYS, ...listed.map(({ key }) => key)];
  } catch {
    // A file that cannot be read is reported by itself.
    return undefined;
  }
}

/** Any `<name>.msg` may be the app's own, so only one that is nearly another is doubted. */
export function misspeltErrors(
  { scope, classes }: Workspace,
  schemaNames: readonly string[],
  code: string,
): Problem[] {
  if (/["'`}]\.msg["'`]/i.test(code)) return [];
  const messages = listMessages(scope, classes.filter(isBean), schemaNames);
  const isOwn = ({ pod }: ListedMessage): boolean =>
    pod !== undefined && isApplication(pod.root.href);
  const known = [
    ...BUILT_IN_KEYS,
    ...messages.filter((each) => !isOwn(each)).map(({ key }) => key),
    ...code.match(/[\w-]+\.msg(?=["'`])/gi) ?? [],
  ].flatMap((key) => errorNameIn(key) ?? []);
  return messages.filter(isOwn).flatMap((each) => {
    const name = errorNameIn(each.key);
    const meant = name && nearest(name, known, name.length > 4 ? 2 : 1);
    if (!meant || meant.toLowerCase() === name.toLowerCase()) return [];
    // A format of zod's gives its name to its error, as `z.ulid()` does.
    const word = RegExp.escape(name);
    if (new RegExp(`\\.${word}\\(|["'\`]${word}["'\`]`, "i").test(code)) {
      return [];
    }
    return {
      message:
        `The key "${each.key}" matches no check, and no code asks for it. Did you mean "${meant}"?`,
      at: placeOf(each),
    };
  });
}

function errorNameIn(key: string): string | undefined {
  return /([^.]+)\.msg$/i.exec(key)?.[1];
}
