// Web Crypto must be waited for, and takes three times as long for a cookie.

export type NodeCrypto = typeof import("node:crypto");

/** It is slow to load, so only an application that needs it does. */
export function nodeCrypto(): NodeCrypto {
  return globalThis.process.getBuiltinModule("node:crypto");
}

export function sha256(data: Uint8Array | string): Uint8Array {
  return nodeCrypto().createHash("sha256").update(data).digest();
}
