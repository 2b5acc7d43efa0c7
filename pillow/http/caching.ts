/** The `Cache-Control` of status pages. */
export const NO_STORE = "private, max-age=0, no-store";

/** What a CDN obeys in place of `Cache-Control`. */
const FOR_SHARED_CACHES = ["cdn-cache-control", "surrogate-control"];

/** Keeps a response out of all caches, whatever its headers said. */
export function forbidStoring(headers: Headers): void {
  for (const name of [...FOR_SHARED_CACHES, "expires"]) headers.delete(name);
  headers.set("cache-control", NO_STORE);
}

/**
 * Keeps a response out of shared caches. A personal page is kept out of the
 * browser's too, unless it was given time there: Back would show it after a logout.
 */
export function makePrivate(headers: Headers, isPersonal: boolean): void {
  for (const name of FOR_SHARED_CACHES) headers.delete(name);
  const given = headers.get("cache-control");
  let value = "private";
  for (const part of given?.match(/(?:[^,"]|"[^"]*")+/g) ?? []) {
    if (!/^\s*(public|private|s-maxage)\b/i.test(part)) {
      value += `, ${part.trim()}`;
    }
  }
  const isPage = isPersonal && /html/i.test(headers.get("content-type") ?? "");
  if (isPage && !(given && /no-store|max-age=0*[1-9]/i.test(given))) {
    value += ", no-store";
  }
  headers.set("cache-control", value);
}

/** Adds the names that `Vary` lacks. */
export function addToVary(headers: Headers, names: Iterable<string>): void {
  const listed = headers.get("vary")?.toLowerCase().split(/\s*,\s*/);
  const more = [...names].filter((name) =>
    !listed?.includes(name.toLowerCase())
  );
  if (more.length > 0) headers.append("vary", more.join(", "));
}
