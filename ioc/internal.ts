export { activeScope, runInScope } from "./active_scope.ts";
export { asyncValue } from "./async_value.ts";
export { abandon, andThen, isThenable, settle } from "./awaitable.ts";
export {
  classChain,
  ClassNotes,
  type NotedMethod,
  noteMethod,
} from "./class_metadata.ts";
export { PASS_THROUGH, passesThrough } from "./errors.ts";
export * from "./file_paths.ts";
export { INSPECT_ONLY, STAND_IN } from "./live_registry.ts";
export { urlBelow } from "./pod_resources.ts";
export { type Member, Roster } from "./roster.ts";
export type { StandIn } from "./runtime.ts";
export {
  hasEnded,
  makerOf,
  noteOn,
  openScope,
  seedOf,
  servicesOf,
} from "./scope_access.ts";
export { describeValue, looksSecret } from "./secrets.ts";
export type { Service } from "./service.ts";
export { foldCase, isClass, nameOf } from "./service_type.ts";
export { alternatives, didYouMean, nearest, quoteAll } from "./suggestions.ts";
