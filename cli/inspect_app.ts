import { existsSync } from "@std/fs/exists";
import { toFileUrl } from "@std/path/to-file-url";
import { APP_PARTS, type AppParts } from "../app.ts";
import { Pod, type Registry, RegistryBuilder } from "../ioc/mod.ts";
import { INSPECT_ONLY, quoteAll, STAND_IN } from "../ioc/internal.ts";
import { Failure, messageOf, shortPath } from "./failure.ts";
import { configAbove } from "./project.ts";
import { standIns } from "./stand_ins.ts";

const RECIPE = `Write:
  export const app = createApp({ root: import.meta.url });
  if (import.meta.main) await app.serve();`;

/** The URL of the module that a command was given. */
export function entryUrl(path: string): URL {
  if (existsSync(path, { isFile: true })) {
    return toFileUrl(Deno.realPathSync(path));
  }
  const reason = existsSync(path) ? "it is a folder" : "there is no such file";
  throw new Failure(
    `Cannot load "${path}": ${reason}. Name the module that exports "app"`,
  );
}

/** The registry of the app that a module exports, with nothing started. */
export async function inspectApp(path: string): Promise<Registry> {
  const parts = partsOf(await importInert(path), path);
  try {
    return await parts.newBuilder().setOption(INSPECT_ONLY, true).setOption(
      STAND_IN,
      standIns(),
    ).silent()
      .build();
  } catch (error) {
    throw new Failure(
      `Cannot set up the app of "${path}": ${messageOf(error)}`,
    );
  }
}

/** Imports a module, but stops it if it goes on to start its app. */
async function importInert(path: string): Promise<Record<string, unknown>> {
  const url = entryUrl(path);
  const { build } = RegistryBuilder.prototype;
  const started = Promise.withResolvers<never>();
  RegistryBuilder.prototype.build = () => {
    started.reject(
      new Failure(
        `Cannot inspect "${path}": it starts a registry when it is imported, and must export an "app" that has not started. ${RECIPE}`,
      ),
    );
    return new Promise(() => {});
  };
  try {
    return await Promise.race([started.promise, import(url.href)]);
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    const reason = messageOf(cause) + authorsFrame(cause) +
      configHint(cause, url);
    throw new Failure(`Cannot load "${path}": ${reason}`, { cause });
  } finally {
    RegistryBuilder.prototype.build = build;
  }
}

/** The innermost line of a stack that is the application's. */
function authorsFrame(error: unknown): string {
  const ours = new RegExp(
    `${RegExp.escape(import.meta.resolve("../"))}(?!examples/)`,
  );
  const { stack = "", message = "" } = error instanceof Error ? error : {};
  const place = stack.replace(message, "").match(/file:\/\/\S+:\d+:\d+/g)
    ?.find((frame) => !ours.test(frame));
  return place ? `\n    at ${place}` : "";
}

/** Deno takes the import map from beside a local command, not from beside the app. */
function configHint(error: unknown, entry: URL): string {
  const config = configAbove(entry);
  return config && /not in import map|not a dependency/.test(messageOf(error))
    ? `\nIf "${
      shortPath(config)
    }" has that import, pass it to Deno with --config`
    : "";
}

function partsOf(module: Record<string, unknown>, path: string): AppParts {
  const parts = [module.app, module.default]
    .map((app): AppParts | undefined => Object(app)[APP_PARTS]).find(Boolean);
  if (parts?.pod instanceof Pod) return parts;
  if (parts !== undefined) {
    throw new Failure(
      `Cannot inspect "${path}": it uses another copy of Bedstead than this command, which is at ${
        import.meta.resolve("../")
      }. Run "deno run -A @bedstead/bedstead/cli" in the app's folder`,
    );
  }
  const exported = quoteAll(Object.keys(module)) || "nothing";
  const reason = "app" in module
    ? 'its export "app" was not made by createApp()'
    : `it exports no "app", but ${exported}`;
  throw new Failure(
    `Cannot inspect "${path}": ${
      reason.replace(", but nothing", "")
    }. ${RECIPE}`,
  );
}
