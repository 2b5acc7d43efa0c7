import { scrypt, timingSafeEqual } from "node:crypto";

// OWASP's scrypt setting for 16 MiB. A hash carries its own, so this can rise.
const COST = { N: 2 ** 14, r: 8, p: 5 };

export async function hashPassword(password: string): Promise<string> {
  const salt = crypto.getRandomValues(new Uint8Array(16)).toHex();
  const key = await deriveKey(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt, key.toHex()].join("$");
}

export async function verifyPassword(
  password: string,
  hash: string | null | undefined,
): Promise<boolean> {
  if (!hash) {
    // An unknown address takes as long to refuse as a wrong password.
    await hashPassword(password);
    return false;
  }
  const [, N, r, p, salt, key] = hash.split("$");
  const derived = await deriveKey(password, salt, { N: +N, r: +r, p: +p });
  return timingSafeEqual(derived, Uint8Array.fromHex(key));
}

function deriveKey(
  password: string,
  salt: string,
  cost: typeof COST,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) =>
    scrypt(
      password.normalize(),
      salt,
      32,
      cost,
      (error, key) => error ? reject(error) : resolve(key),
    )
  );
}
