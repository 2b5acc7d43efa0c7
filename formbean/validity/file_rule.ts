import { type Failure, failure } from "./failure.ts";

const UNITS = ["bytes", "kB", "MB", "GB", "TB"];
const BINARY_UNITS = ["bytes", "KiB", "MiB", "GiB", "TiB"];

/** Checks a file's name and claimed type against an `accept` attribute. */
export function checkAccept(
  accept: string | undefined,
  file: { readonly name: string; readonly type: string },
): Failure | undefined {
  if (!accept) return undefined;
  const name = file.name.toLowerCase();
  const type = file.type.split(";")[0]!.trim().toLowerCase();
  const entries = accept.split(",").map((entry) => entry.trim());
  const allowed = entries.some((given) => {
    const entry = given.toLowerCase();
    if (entry.startsWith(".")) return name.endsWith(entry);
    if (entry.endsWith("/*")) {
      return entry === "*/*" || type.startsWith(entry.slice(0, -1));
    }
    return entry !== "" && entry === type;
  });
  return allowed ? undefined : failure("accept", entries.join(", "));
}

/** A size in the largest unit that gives it exactly, such as `2 MB` or `64 KiB`. */
export function describeSize(bytes: number): string {
  const binary = bytes % 1024 === 0 && bytes % 1000 !== 0;
  const [factor, units] = binary ? [1024, BINARY_UNITS] : [1000, UNITS];
  let unit = 0;
  while (bytes >= factor && bytes % factor === 0 && unit < units.length - 1) {
    bytes /= factor;
    unit++;
  }
  return `${bytes} ${units[unit]}`;
}
