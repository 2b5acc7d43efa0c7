export { HttpModule, Lifecycle, listRoutes } from "./http/internal.ts";
export { PageCatalog } from "./pages/model/page_catalog.ts";
export {
  eventsCalled,
  type PageModel,
  pageOptionsOf,
} from "./pages/model/page_model.ts";
export type { Parameters } from "./pages/model/parameters.ts";
export { segmentTestFor } from "./pages/urls/link_values.ts";
export {
  allowsInline,
  directivesOf,
  governing,
} from "./http/csp/directives.ts";
export { missingAsset } from "./http/static/assets.ts";
export { StaticMounts } from "./http/static/mounts.ts";
export { listTypeOf } from "./pages/model/query_lists.ts";
export { noSuchQueryField } from "./pages/urls/query_links.ts";
