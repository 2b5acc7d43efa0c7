import type { Service, StandIn } from "../ioc/internal.ts";
import { Failure } from "./failure.ts";

const BUILT_IN = /^(?:ioc|config|efan|xtra|pillow|formbean)\./;

/**
 * Puts off building the application's services until one is really used. A
 * contribution that only keeps a repository for later then opens no database.
 */
export function standIns(): StandIn {
  const made = new Map<Service, unknown>();
  return (service, build) =>
    BUILT_IN.test(service.def.id) && service.overrides.length === 0
      ? undefined
      : made.getOrInsertComputed(service, () => deferred(service, build));
}

function deferred(
  { def, parts, async }: Service,
  build: () => unknown,
): object {
  const type = parts.implType ?? def.type;
  const prototype = typeof type === "function" ? type.prototype : undefined;
  let built: { instance: unknown } | undefined;

  function real(): Record<PropertyKey, (...args: unknown[]) => unknown> {
    if (!async) return Object((built ??= { instance: build() }).instance);
    throw new Failure(
      `Cannot use "${def.id}" without starting the app: its builder is async. Keep the service, and call it only when a request needs it`,
    );
  }

  function get(_: object, name: PropertyKey): unknown {
    // The container looks for these on whatever it is handed.
    if (["then", Symbol.dispose, Symbol.asyncDispose].includes(name as never)) {
      return undefined;
    }
    if (name === "constructor" && prototype) return type;
    if (isMethod(prototype, name)) {
      return (...args: unknown[]) => real()[name](...args);
    }
    const value = real()[name];
    return typeof value === "function" ? value.bind(real()) : value;
  }

  // What stands behind a token may be a function.
  return new Proxy(prototype ? Object.create(prototype) : () => {}, {
    get,
    set: (_, name, value) => Reflect.set(real(), name, value),
    apply: (_, self, args) => Reflect.apply(real() as never, self, args),
  });
}

function isMethod(
  holder: object | null | undefined,
  name: PropertyKey,
): boolean {
  if (!holder) return false;
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  return descriptor
    ? typeof descriptor.value === "function"
    : isMethod(Object.getPrototypeOf(holder), name);
}
