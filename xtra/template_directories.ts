import { contributions } from "../ioc/mod.ts";

/**
 * Folders to look for templates in, ahead of a pod's resources. Their
 * subfolders are not searched.
 *
 * ```ts
 * import { type Configuration, Contribute } from "@bedstead/bedstead/ioc";
 * import { TemplateDirectories } from "@bedstead/bedstead/xtra";
 *
 * class AppModule {
 *   @Contribute(TemplateDirectories)
 *   addTheme(config: Configuration<string | URL>): void {
 *     config.add("themes/winter/");
 *   }
 * }
 * ```
 */
export class TemplateDirectories {
  /** Each folder: a URL, or a path from the root of the application's pod. */
  readonly contributions: ReadonlyMap<string, string | URL> = contributions<
    string | URL
  >();
}
