const LONGEST_NAME = 1024;
const SEGMENT = /\.?([^.[\]]+)|\[([^[\]]*)\]/gy;

/** The parts of a name such as `items[0].price`, or nothing if it is malformed. */
export function splitName(name: string): string[] | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const segments: string[] = [];
  let length = 0;
  for (const [whole, plain, bracketed] of name.matchAll(SEGMENT)) {
    segments.push(plain ?? unescapeKey(bracketed!));
    length += whole.length;
  }
  return length === name.length && !segments.includes("__proto__")
    ? segments
    : undefined;
}

/** Besides brackets, this hides what a multipart body would alter in a name. */
export function escapeKey(key: string): string {
  return key.replace(/[%[\]"\\\r\n]/g, encodeURIComponent);
}

function unescapeKey(key: string): string {
  return key.replace(/%(25|5[B-D]|22|0[AD])/g, decodeURIComponent);
}
