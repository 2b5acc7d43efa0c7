export { currentExchange } from "./exchange.ts";
export { HttpModule } from "./module.ts";
export { markAsResponse } from "./responses/mark.ts";
export { formattedText } from "./responses/text.ts";
export { TextFormat } from "./responses/text_format.ts";
export { fitsPattern, parsePattern, type Pattern } from "./routing/pattern.ts";
export { LabelledRoute, listRoutes } from "./routing/route_list.ts";
export { encodeSegment, shieldSegment } from "./routing/segments.ts";
export { Lifecycle } from "./server/lifecycle.ts";
