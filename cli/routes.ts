import { listRoutes } from "../pillow/internal.ts";
import { Routes, SiteUrls } from "../pillow/mod.ts";
import { Components } from "../xtra/internal.ts";
import { inspectApp } from "./inspect_app.ts";
import { table } from "./table.ts";

/** Prints every route, page and event, in the order in which they are tried. */
export async function routes(path: string): Promise<number> {
  await using registry = await inspectApp(path);
  const { rootScope } = registry;
  // Whether a page answers at its own URL depends on its having a template.
  await rootScope.serviceByType(Components).load();
  const { prefix } = rootScope.serviceByType(SiteUrls);
  const rows = listRoutes(rootScope.serviceByType(Routes)).map((
    { route: { methods, pattern }, label },
  ) => [methods.join(" "), prefix + pattern, label]);
  console.log(
    rows.length > 0
      ? table([["METHODS", "PATTERN", "HANDLED BY"], ...rows])
      : "The app has no routes",
  );
  return 0;
}
