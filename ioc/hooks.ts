import type { Scope } from "./scope.ts";
import type { ServiceType } from "./service_type.ts";

/** Describes a service to hooks, decorators and advice. */
export interface ServiceDef {
  /** Its id. */
  readonly id: string;
  /** Its other ids. */
  readonly aliases: readonly string[];
  /** The type that it was defined with, if any. */
  readonly type: ServiceType | undefined;
  /** The scopes that each hold an instance of it. */
  readonly scopes: readonly string[];
}

/** Runs when a scope or the registry begins or ends. It may be async. */
export type ScopeHook = (scope: Scope) => unknown;

/** Sees each new instance of a service, after its decorators. */
export type ServiceBuildHook = (
  instance: unknown,
  scope: Scope,
  def: ServiceDef,
) => void;

/** Gives the object to use in place of a new instance of a service. */
export type ServiceDecorator<T = unknown> = (
  instance: T,
  scope: Scope,
  def: ServiceDef,
) => T;
