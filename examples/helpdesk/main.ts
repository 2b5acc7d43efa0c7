import { createApp } from "@bedstead/bedstead";
import * as components from "./components/mod.ts";
import { HelpdeskModule } from "./module.ts";
import * as pages from "./pages/mod.ts";
import { dueSoon } from "./pods/due_soon/mod.ts";

export const app = createApp({
  root: import.meta.url,
  types: [pages, components],
  modules: [HelpdeskModule],
  // Take this line out, and a page, its menu entry and its config go with it.
  depends: [dueSoon],
});

if (import.meta.main) await app.serve();
