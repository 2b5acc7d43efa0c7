import type { Class } from "../../base/classes.ts";
import { IocError } from "../errors.ts";
import { moduleMethods, subModules } from "../module_decorators.ts";

/** The methods that a registry calls by name, each with its likely slips. */
const NAMED_METHODS = [
  ["defineServices", /^defineServices?$/i],
  ["onRegistryStartup", /^onRegistryStart(up)?$/i],
  ["onRegistryShutdown", /^onRegistry(Shutdown|Stop)$/i],
] as const;

/** Whether a class or an object has any part that a registry would use. */
export function isModule(value: object): boolean {
  const type = (typeof value === "function" ? value : value.constructor) as
    | Class
    | undefined;
  const holders = [value, type?.prototype ?? {}];
  // Only an instance has the fields, so a class is known by its source.
  const source = typeof value === "function"
    ? Function.prototype.toString.call(value)
    : "";
  return NAMED_METHODS.some(([name]) =>
    holders.some((each) => name in each) || source.includes(`${name} = `)
  ) ||
    moduleMethods.all(type!).length + subModules.all(type!).length > 0;
}

/** Refuses what is often passed for a module, and would otherwise add nothing. */
export function assertModule(module: unknown): void {
  const problem = problemWith(module);
  if (problem) throw new IocError(`Cannot use ${problem}`);
}

function problemWith(module: unknown): string | undefined {
  if (typeof module === "function") {
    if (module.prototype) return undefined;
    return "a function as a module: pass a class, or { defineServices(builder) {} }";
  }
  if (typeof module !== "object" || module === null) {
    const given = Deno.inspect(module);
    return `${given} as a module: expected a class, an instance or a Pod`;
  }
  if (Array.isArray(module)) {
    return 'an array as a module: spread it, or pass it to "addModules"';
  }
  if (module instanceof Promise) return "a promise as a module: await it first";
  const isFile = Reflect.get(module, Symbol.toStringTag) === "Module";
  if (isFile && !NAMED_METHODS.some(([name]) => name in module)) {
    return "the exports of a file as a module: pass the class that it exports";
  }
}

/** Refuses a misspelt method, which would never be called. */
export function assertSpelling(
  instance: object,
  moduleName: string,
  decorated: readonly string[],
): void {
  const names = [instance, Object.getPrototypeOf(instance) ?? {}]
    .flatMap((owner) => Object.getOwnPropertyNames(owner))
    .filter((name) => !decorated.includes(name));
  for (const [wanted, slips] of NAMED_METHODS) {
    const slip = !(wanted in instance) && names.find((n) => slips.test(n));
    if (!slip) continue;
    throw new IocError(
      `Cannot add "${moduleName}": nothing would call its "${slip}". Did you mean "${wanted}"?`,
    );
  }
}
