import { BUILT_IN_KEYS, isBean } from "../../../formbean/internal.ts";
import { SITE_FILES } from "../../../i18n/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { messageOf } from "../../failure.ts";
import { listMessages } from "../../messages/listing.ts";
import { problemFrom } from "../failures.ts";
import type { Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";
import { placeOf } from "./translations.ts";

const NAMES_A_LINE = /\.prop(?:s|erties):\d/;
const BAD_ATTRIBUTE = /field of "(.+?)": the message "(\w+)" is "([^]*)", not /;

/** Why a form cannot be built: at the message that is to blame, or else at the class that makes it. */
export function brokenForm(
  error: unknown,
  maker: Class,
  schemaNames: readonly string[],
  workspace: Workspace,
): Problem {
  const message = messageOf(error);
  try {
    const blamed = atAttribute(message, schemaNames, workspace);
    if (blamed) return blamed;
  } catch {
    // A file cannot be read, and may be why the form cannot be built.
  }
  if (NAMES_A_LINE.test(message)) return problemFrom(error, workspace.sources);
  return { message, at: workspace.declarations.placeOf(maker) };
}

function atAttribute(
  message: string,
  schemaNames: readonly string[],
  { scope, classes }: Workspace,
): Problem | undefined {
  const [, title, attribute, text] = BAD_ATTRIBUTE.exec(message) ?? [];
  if (title === undefined) return undefined;
  const path = title.split(".");
  const field = RegExp.escape(path.at(-1)!);
  const key = new RegExp(`(?:^|(?:^|\\.)${field}\\.)${attribute}$`, "i");
  const lines = listMessages(scope, classes.filter(isBean), schemaNames)
    .filter((each) =>
      each.owner !== SITE_FILES && each.text === text && key.test(each.key)
    );
  const line = lines.find(({ owner }) => owner === path[0]) ?? lines[0];
  if (!line) return undefined;
  const wayOut = BUILT_IN_KEYS.includes(`${attribute}.msg`)
    ? `. For the text of its error, write "${line.key}.msg"`
    : "";
  return { message: message + wayOut, at: placeOf(line) };
}
