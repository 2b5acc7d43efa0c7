import type { Path } from "../../../config/mod.ts";
import { contributions } from "../../../ioc/mod.ts";

/**
 * Folders to serve, by the URL path that each is served under. A relative
 * folder starts at the application's root. Every pod's `etc/web-static/` is
 * served at `/` without being listed here.
 *
 * ```ts
 * import {
 *   type Configuration,
 *   Contribute,
 *   StaticFiles,
 * } from "@bedstead/bedstead";
 *
 * class AppModule {
 *   @Contribute(StaticFiles)
 *   addFolders(config: Configuration<string>): void {
 *     config.set("/photos/", "data/photos/");
 *   }
 * }
 * ```
 */
export class StaticFiles {
  /** The folders, by a URL path that starts and ends with a slash. */
  readonly contributions: ReadonlyMap<string, string | URL | Path> =
    contributions();
}
