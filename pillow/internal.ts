export { HttpModule, Lifecycle, listRoutes } from "./http/internal.ts";
