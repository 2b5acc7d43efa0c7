import { nodeCrypto } from "../node_crypto.ts";

const VERSION = "v1";
const PREFIX = `${VERSION}.`;
const IV_LENGTH = 12;
const ID_END = PREFIX.length + IV_LENGTH / 3 * 4;
const TAG_LENGTH = 16;
const CIPHER = "aes-256-gcm";
const BASE64URL = {
  alphabet: "base64url",
  omitPadding: true,
  lastChunkHandling: "strict",
} as const;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** What a sealed text held. */
export interface Unsealed {
  readonly text: string;
  /** Its IV, which no other sealed text shares. */
  readonly id: string;
  /** Whether it was sealed with a secret that is being retired. */
  readonly stale: boolean;
}

/**
 * Encrypts and authenticates text, as `v1.<base64url of IV and ciphertext>`, by
 * AES-256-GCM under a key that HKDF-SHA-256 derives from a secret.
 */
export class Sealer {
  readonly #crypto = nodeCrypto();
  readonly #keys: readonly Uint8Array[];
  readonly #additionalData: Uint8Array;
  /** Where the bytes are worked on. A new array for each costs more than the cipher. */
  readonly #buffer = new Uint8Array(4096);

  /** The first secret seals, and all of them open. `purpose` must match too. */
  constructor(secrets: readonly string[], purpose: string) {
    const info = `bedstead session ${VERSION}`;
    this.#keys = secrets.map((secret) =>
      new Uint8Array(this.#crypto.hkdfSync("sha256", secret, "", info, 32))
    );
    this.#additionalData = encoder.encode(PREFIX + purpose);
  }

  seal(text: string): string {
    const bytes = this.#roomFor(IV_LENGTH + text.length * 3 + TAG_LENGTH);
    const iv = crypto.getRandomValues(bytes.subarray(0, IV_LENGTH));
    const { written } = encoder.encodeInto(text, bytes.subarray(IV_LENGTH));
    const end = IV_LENGTH + written;
    const cipher = this.#crypto.createCipheriv(CIPHER, this.#keys[0]!, iv)
      .setAAD(this.#additionalData);
    bytes.set(cipher.update(bytes.subarray(IV_LENGTH, end)), IV_LENGTH);
    cipher.final();
    bytes.set(cipher.getAuthTag(), end);
    return PREFIX + bytes.subarray(0, end + TAG_LENGTH).toBase64(BASE64URL);
  }

  /** Gives `undefined` for anything that was not sealed with one of the secrets. */
  open(sealed: string): Unsealed | undefined {
    const bytes = this.#bytesOf(sealed);
    if (!bytes || bytes.length < IV_LENGTH + TAG_LENGTH) return undefined;
    const iv = bytes.subarray(0, IV_LENGTH);
    for (const key of this.#keys) {
      const decipher = this.#crypto.createDecipheriv(CIPHER, key, iv, {
        authTagLength: TAG_LENGTH,
      })
        .setAAD(this.#additionalData).setAuthTag(bytes.subarray(-TAG_LENGTH));
      const plain = decipher.update(bytes.subarray(IV_LENGTH, -TAG_LENGTH));
      try {
        decipher.final();
      } catch {
        continue;
      }
      return {
        text: decoder.decode(plain),
        id: sealed.slice(PREFIX.length, ID_END),
        stale: key !== this.#keys[0],
      };
    }
  }

  /** One cookie has one spelling: no padding, no spaces, and no spare bits set. */
  #bytesOf(sealed: string): Uint8Array | undefined {
    if (!sealed.startsWith(PREFIX)) return undefined;
    const encoded = sealed.slice(PREFIX.length);
    const length = Math.floor(encoded.length * 3 / 4);
    const bytes = this.#roomFor(length);
    try {
      const padded = encoded.padEnd(Math.ceil(encoded.length / 4) * 4, "=");
      const { written } = bytes.setFromBase64(padded, BASE64URL);
      return written === length ? bytes.subarray(0, length) : undefined;
    } catch {
      return undefined;
    }
  }

  #roomFor(length: number): Uint8Array<ArrayBuffer> {
    return length > this.#buffer.length ? new Uint8Array(length) : this.#buffer;
  }
}
