import type { Awaitable } from "./awaitable.ts";
import type { LiveScope } from "./live_scope.ts";
import type { Scope } from "./scope.ts";
import type { Service } from "./service.ts";

/** Like `createChild(id)`, with a value for the child's builders to read. */
export function openScope(
  parent: Scope,
  id: string,
  seed: unknown,
): Awaitable<Scope> {
  return (parent as LiveScope).open(id, seed);
}

/** What `openScope` was given for this very scope. */
export function seedOf(scope: Scope): unknown {
  return (scope as LiveScope).seed;
}

/** Whether the scope, or one that it is inside, has been destroyed. */
export function hasEnded(scope: Scope): boolean {
  return (scope as LiveScope).ended;
}

/** Every service of the scope's registry, in order of definition. */
export function servicesOf(scope: Scope): readonly Service[] {
  return (scope as LiveScope).runtime.catalog.services;
}
