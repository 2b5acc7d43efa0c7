import { fromFileUrl } from "@std/path/from-file-url";

/** The checkout's folder, ending in a separator. */
export const ROOT = fromFileUrl(new URL("../../", import.meta.url));

/** Arguments that let a script anywhere import Bedstead by its name. */
export const WITH_BEDSTEAD = ["--config", `${ROOT}deno.json`];

/** Runs `deno` to its end. */
export async function runDeno(
  args: string[],
  options: Deno.CommandOptions = {},
) {
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    ...options,
    args,
    env: { NO_COLOR: "1", ...options.env },
  }).output();
  const decoder = new TextDecoder();
  return {
    code,
    stdout: decoder.decode(stdout),
    stderr: decoder.decode(stderr),
  };
}
