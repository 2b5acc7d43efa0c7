import type { Scope } from "./scope.ts";

/** A started container. It comes from `RegistryBuilder`, and can be injected. */
export abstract class Registry implements AsyncDisposable {
  /** The scope that lasts as long as the registry. */
  abstract readonly rootScope: Scope;

  /**
   * Runs the shutdown hooks, then destroys every open scope, innermost first.
   * All of it runs, and the first error is thrown. A second call only waits.
   * A call from a destroy hook, a shutdown hook or a disposer does not wait.
   */
  abstract shutdown(): Promise<void>;

  /** Shuts the registry down. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.shutdown();
  }
}
