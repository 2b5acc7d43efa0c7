import { ClassNotes, type NotedMethod, noteMethod } from "./class_metadata.ts";
import { assertSynchronous } from "./module_code.ts";
import type { Class } from "./service_type.ts";

const notes = new ClassNotes<NotedMethod>();
const methodsByClass = new WeakMap<Class, NotedMethod[]>();

/**
 * Marks a method to be called once a service or an autobuilt object has been
 * constructed, subclass included. A base class's methods run first.
 *
 * ```ts
 * import { inject, Logger, PostInjection } from "@bedstead/bedstead/ioc";
 *
 * class Cache {
 *   @PostInjection()
 *   warm(logger = inject(Logger)): void {
 *     logger.info("The cache is warm");
 *   }
 * }
 * ```
 */
export function PostInjection(): (
  method: () => void,
  context: ClassMethodDecoratorContext,
) => void {
  return (method, context) =>
    notes.add(context, noteMethod("PostInjection", method, context));
}

/**
 * Constructs an object in the active scope, and runs its post-injection
 * methods. If one fails, `owner` still gets the object to dispose of.
 */
export function construct(
  type: Class,
  args: readonly unknown[],
  owner: { adopt(instance: unknown): unknown },
): object {
  const instance = new (type as new (...args: unknown[]) => object)(...args);
  try {
    for (const method of methodsByClass.get(type) ?? findMethods(type)) {
      const result = method.bind(instance)();
      assertSynchronous(result, `run "${type.name}.${method.name}"`);
    }
  } catch (thrown) {
    owner.adopt(instance);
    throw thrown;
  }
  return instance;
}

function findMethods(type: Class): NotedMethod[] {
  const methods = notes.all(type);
  const distinct = [...new Map(methods.map((m) => [m.identity, m])).values()];
  methodsByClass.set(type, distinct);
  return distinct;
}
