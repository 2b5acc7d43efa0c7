import { RegistryBuilder } from "@bedstead/bedstead/ioc";

/** Starts a silent registry that `define` sets up. */
export function start(define) {
  const builder = new RegistryBuilder().silent();
  define(builder);
  return builder.build();
}

/** A logger that keeps its lines. */
export function memoryLogger() {
  const lines = [];
  const log = (message, error) =>
    lines.push(error ? `${message}: ${error.message}` : message);
  return { lines, debug() {}, info: log, warn: log, error: log };
}

export const tick = () => new Promise((resolve) => setTimeout(resolve));
