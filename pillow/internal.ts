export { HttpModule, Lifecycle, listRoutes } from "./http/internal.ts";
export { PageCatalog } from "./pages/page_catalog.ts";
export { eventsCalled, type PageModel } from "./pages/page_model.ts";
export type { Parameters } from "./pages/parameters.ts";
