import type { DependencyProvider } from "./dependency_provider.ts";
import { contributions } from "./inject.ts";

/**
 * Contribute a {@linkcode DependencyProvider} to this service. Providers are
 * asked in order, before the services are, and the first that accepts answers.
 */
export class DependencyProviders {
  /** The providers. */
  readonly contributions: ReadonlyMap<string, DependencyProvider> =
    contributions();
}
