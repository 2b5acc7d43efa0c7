import type { Catalog } from "./catalog.ts";
import type { DependencyProvider } from "./dependency_provider.ts";
import type { Recipe } from "./recipe.ts";
import type { Scope } from "./scope.ts";
import type { Service } from "./service.ts";
import type { Class } from "./service_type.ts";

/** A child scope that has not ended. */
export interface OpenScope extends Scope {
  /** Its place in {@linkcode Runtime.openScopes}. */
  place: number;
}

/** Gives what to inject in place of a service, or `undefined` to build it now. */
export type StandIn = (service: Service, build: () => unknown) => unknown;

/** The state that all scopes of one registry share. */
export class Runtime {
  providers: readonly DependencyProvider[] = [];
  shutDown = false;
  /** An array with swap removal: a `Set` would be a third of a scope's cost. */
  readonly openScopes: OpenScope[] = [];
  /** What some scope will dispose of. A builder may hand the same object on. */
  readonly owned: WeakSet<object> = new WeakSet();
  /** For each class that `scope.build` has been given. */
  readonly recipes: WeakMap<Class, Recipe> = new WeakMap();

  constructor(readonly catalog: Catalog, readonly standIn?: StandIn) {}

  opened(scope: OpenScope): void {
    scope.place = this.openScopes.push(scope) - 1;
  }

  closed(scope: OpenScope): void {
    const last = this.openScopes.pop()!;
    if (last === scope) return;
    last.place = scope.place;
    this.openScopes[scope.place] = last;
  }
}
