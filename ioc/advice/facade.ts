import { isThenable } from "../../base/awaitable.ts";
import { isClass } from "../../base/classes.ts";
import type { Service } from "../definition/service.ts";
import { IocError } from "../errors.ts";
import { Logger } from "../logger.ts";
import type { Advice } from "../method_advisor.ts";
import { runModuleCode } from "../modules/module_code.ts";
import type { Scope } from "../scope.ts";
import { isAsyncFunction, type Method } from "./around.ts";
import { type Advised, Invocation } from "./invocation.ts";

/** What each facade stands for. */
const reals = new WeakMap<object, object>();
/** The methods of each service whose advice has been warned of. */
const warned = new WeakMap<Service, Set<string>>();

/** Gives a stand-in for `real` whose methods run through their advice. */
export function advisedFacade(
  real: unknown,
  service: Service,
  scope: Scope,
): unknown {
  if (Object(real) !== real) return real;
  const target = real as object;
  const standIn = standInFor(target);
  const wrappers = new Map<PropertyKey, { method: Method; wrapper: Method }>();
  let adviceByName: Map<PropertyKey, Advised> | undefined;

  /** Not before the first call, so that an adviser may inject what it advises. */
  function collect(): Map<PropertyKey, Advised> {
    // The advisers' own calls to the service find no advice.
    adviceByName = new Map();
    try {
      return scope.run(() => collectAdvice(target, service, scope));
    } finally {
      adviceByName = undefined;
    }
  }

  function call(
    name: PropertyKey,
    method: Method,
    self: unknown,
    args: unknown[],
  ): unknown {
    // A method may be borrowed for another instance, or called with no "this" at all.
    const owner = reals.get(self as object) ?? self;
    if (owner !== real && isSibling(owner, target)) {
      return method.apply(owner, args);
    }
    // Only the real object has the private fields, and equals its own "this".
    if (args.includes(facade)) {
      args = args.map((each) => each === facade ? real : each);
    }
    const advised = (adviceByName ??= collect()).get(name);
    // Advice that uses what it advises, such as a logger, would never return.
    const count = !advised || advised.inAdvice ? 0 : advised.advice.length;
    const result = count === 0
      ? method.apply(real, args)
      : new Invocation(real, String(name), args, method, advised!, count)
        .invoke();
    return isAsyncFunction(method) && result?.constructor === Promise
      ? (result as Promise<unknown>).then(outward)
      : outward(result);
  }

  /** A service that gives itself away would lose its advice. */
  function outward(value: unknown): unknown {
    return value === real && !isThenable(real) ? facade : value;
  }

  function hasAdvice(name: PropertyKey): boolean {
    return !!(adviceByName ??= collect()).get(name)?.advice.length;
  }

  function wrapperOf(name: PropertyKey, method: Method): Method {
    if (isLocked(Object.getOwnPropertyDescriptor(standIn, name))) {
      if (!hasAdvice(name)) return method;
      throw new IocError(
        `Cannot advise "${service.def.id}.${
          String(name)
        }": it was made read-only after the service was built. Freeze the service in its constructor or builder`,
      );
    }
    const known = wrappers.get(name);
    if (known?.method === method) return known.wrapper;
    const isData = !isHeldAsValue(target, name) ||
      (isFreeOfThis(method) && Object.hasOwn(target, name) &&
        !hasAdvice(name));
    if (isData) return method;
    // A proxy has the name, the length, the kind and the members of the method.
    const wrapper = new Proxy(method, {
      apply: (_, self, args) => call(name, method, self, args),
      get: (_, key) =>
        key === "toString" && !Object.hasOwn(method, key)
          ? () => `${method}`
          : Reflect.get(method, key),
    });
    wrappers.set(name, { method, wrapper });
    return wrapper;
  }

  const facade: object = new Proxy(standIn, {
    get(_, name) {
      const value = Reflect.get(target, name);
      return isMethod(value) && value !== real
        ? wrapperOf(name, value)
        : outward(value);
    },
    set(_, name, value, receiver) {
      if (Object.prototype.isPrototypeOf.call(facade, receiver)) {
        return Reflect.set(target, name, value, receiver);
      }
      const known = wrappers.get(name);
      const isPutBack = known !== undefined && known.wrapper === value;
      return Reflect.set(target, name, isPutBack ? known.method : value);
    },
  });
  reals.set(facade, target);
  return facade;
}

function isSibling(other: unknown, target: object): boolean {
  const prototype = Object.getPrototypeOf(target);
  return prototype !== Object.prototype && Object(other) === other &&
    Object.getPrototypeOf(other) === prototype;
}

/** A proxy may not misreport a property of its target that can never change. */
function standInFor(target: object): object {
  const members = Object.getOwnPropertyDescriptors(target);
  const locked = Object.values(members).filter(isLocked);
  if (locked.length === 0) return target;
  for (const member of locked) member.configurable = true;
  const blank = typeof target === "function"
    ? (...args: unknown[]) => target(...args)
    : {};
  Object.setPrototypeOf(blank, Object.getPrototypeOf(target));
  return Object.defineProperties(blank, members);
}

function isLocked(member: PropertyDescriptor | undefined): boolean {
  return member?.writable === false && !member.configurable &&
    isMethod(member.value);
}

/** Whether a member is no getter, whose result is a value even if it is a function. */
function isHeldAsValue(holder: object | null, name: PropertyKey): boolean {
  if (holder === null) return true;
  const member = Object.getOwnPropertyDescriptor(holder, name);
  return member
    ? "value" in member
    : isHeldAsValue(Object.getPrototypeOf(holder), name);
}

/** Whether a function does the same whatever it is called on, as an arrow does. */
function isFreeOfThis(method: Method): boolean {
  const source = Function.prototype.toString.call(method);
  return /^(?:async\s*)?(?:\(|[\w$]+\s*=>)/.test(source) ||
    !/\b(?:this|super)\b|\[native code\]/.test(source);
}

function collectAdvice(
  target: object,
  service: Service,
  scope: Scope,
): Map<PropertyKey, Advised> {
  const adviceByName = new Map<PropertyKey, Advised>();
  const advisors = methodNamesOf(target).map((methodName) => {
    const advice: Advice[] = [];
    const warnOfAsync = (callback: string): void =>
      warnOnce(service, methodName, callback, scope);
    adviceByName.set(methodName, { advice, inAdvice: false, warnOfAsync });
    const addAdvice = (more: Advice): void => void advice.push(more);
    return { methodName, serviceDef: service.def, addAdvice };
  });
  for (const { origin, advise } of service.advisers) {
    runModuleCode(origin, () => advise([...advisors]));
  }
  return adviceByName;
}

function warnOnce(
  service: Service,
  methodName: string,
  callback: string,
  scope: Scope,
): void {
  if (scope.parent) {
    return warnOnce(service, methodName, callback, scope.parent);
  }
  const names = warned.get(service) ?? new Set();
  if (names.has(methodName)) return;
  warned.set(service, names.add(methodName));
  scope.serviceByType(Logger).warn(
    `"${service.def.id}.${methodName}" is not async, but the "${callback}" that its advice gives to around() is, ` +
      "so its callers do not get what they expect. Make the method async, or the callback sync",
  );
}

function methodNamesOf(target: object): string[] {
  const isMethodByName = new Map<string, boolean>();
  for (
    let owner = target;
    owner && owner !== Object.prototype && owner !== Function.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    const properties = Object.getOwnPropertyDescriptors(owner);
    for (const [name, { value }] of Object.entries(properties)) {
      if (!isMethodByName.has(name)) isMethodByName.set(name, isMethod(value));
    }
  }
  return [...isMethodByName.keys()]
    .filter((name) => name !== "constructor" && isMethodByName.get(name));
}

function isMethod(value: unknown): value is Method {
  return typeof value === "function" &&
    !isClass(value);
}
