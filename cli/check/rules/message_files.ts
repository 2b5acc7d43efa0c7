import { existsSync } from "@std/fs/exists";
import { locationOf } from "../../../base/file_paths.ts";
import { nearest } from "../../../base/suggestions.ts";
import { readText } from "../../../config/internal.ts";
import { isBean } from "../../../formbean/internal.ts";
import {
  FORM_FILES,
  isLanguage,
  namesOf,
  SITE_FILES,
} from "../../../i18n/internal.ts";
import { filesIn, searchedFiles } from "../../../ioc/internal.ts";
import { type Pod, type PodResource, RegistryMeta } from "../../../ioc/mod.ts";
import { isComponentType } from "../../../xtra/internal.ts";
import { isApplication } from "../../project.ts";
import type { Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";

const EXTENSION = /\.prop(?:s|erties)$/i;
const LOCALE = /^_([a-z]{2,3})(?:[_-][a-z\d]{2,8})*$/i;

/** The message files whose name or folder keeps them from ever being read. */
export function unreadMessageFiles(
  { scope, classes, sources }: Workspace,
  schemaNames: readonly string[],
): Problem[] {
  const named = [FORM_FILES, SITE_FILES, ...schemaNames];
  const components = classes.filter(isComponentType).flatMap(namesOf);
  const owners = [...named, ...components, ...classes.map(({ name }) => name)];
  const beans = [...named, ...classes.filter(isBean).map(({ name }) => name)];
  const pods = scope.serviceByType(RegistryMeta).pods
    .filter(({ root }) => isApplication(root.href));
  const listed = pods.flatMap((pod) => searchedFiles(pod))
    .filter(({ name }) => EXTENSION.test(name));

  function objectionTo(
    file: PodResource,
    isListed: boolean,
  ): string | undefined {
    const stem = file.name.replace(EXTENSION, "");
    const [, name, suffix] = /^([^._\s-]*)(.*)$/s.exec(stem)!;
    const isCalled = (wanted: string) => (each: string) =>
      each.toLowerCase() === wanted.toLowerCase();
    // Code may give a form that name, or read the file itself.
    const isMentioned =
      (!schemaNames.some(isCalled(name)) && sources.ofString(name)) ||
      sources.find(RegExp.escape(file.name))[0];
    const hasOddName = owners.some((each) =>
      /[._\s-]/.test(each) && stem.toLowerCase().startsWith(each.toLowerCase())
    );
    if (isMentioned || hasOddName) return undefined;
    if (!isListed) {
      return (beans.some(isCalled(name)) ||
          (suffix && components.some(isCalled(name)))) &&
          !listed.some((other) => other.name === file.name)
        ? `it is outside the pod's resources. Move it to "forms/" or "etc/", or add its folder to "resDirs"`
        : undefined;
    }
    if (!owners.some(isCalled(name))) {
      const meant =
        nearest(name, suffix ? [...beans, ...components] : beans, 2) ??
          beans.find((each) =>
            isCalled(name)(each.replace(/Form$/, "")) ||
            isCalled(`${each}Form`)(name)
          );
      return meant &&
        `no form or component is called "${name}". Did you mean "${meant}"?`;
    }
    const language = LOCALE.exec(suffix)?.[1];
    if (suffix === "" || (language && isLanguage(language.toLowerCase()))) {
      return undefined;
    }
    return language
      ? `"${language}" is no language's code, so no browser asks for it. Use the language's, not the country's: "ja", not "jp"`
      : `a locale follows the name as in "${name}_de.props" or "${name}_pt_BR.props"`;
  }

  const files = [...listed, ...pods.flatMap(strayFiles)];
  return files.flatMap((file, index) => {
    const reason = objectionTo(file, index < listed.length);
    if (reason === undefined) return [];
    const location = locationOf(file.url);
    return {
      message: `The messages in "${file.name}" can never show: ${reason}`,
      at: { location, line: 1, column: 1, source: readText(file) },
    };
  });
}

/** The message files that are directly in the other folders of a pod's root. */
function strayFiles({ root, resDirs }: Pod): PodResource[] {
  if (!existsSync(root, { isDirectory: true })) return [];
  return [...Deno.readDirSync(root)]
    .filter(({ name, isDirectory }) =>
      isDirectory && !/^\.|^node_modules$/.test(name) &&
      !resDirs.includes(`${name}/`)
    )
    .flatMap(({ name }) => [...filesIn(root, `${name}/`, false)])
    .filter(({ name }) => EXTENSION.test(name));
}
