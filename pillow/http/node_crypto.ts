// Web Crypto must be waited for, and takes three times as long for a cookie.

/** It is slow to load, so only an application that needs it does. */
export function nodeCrypto(): typeof import("node:crypto") {
  return globalThis.process.getBuiltinModule("node:crypto");
}

export function sha256(data: Uint8Array | string): Uint8Array {
  return nodeCrypto().createHash("sha256").update(data).digest();
}
