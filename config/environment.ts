import type { Setting } from "./config_provider.ts";

/**
 * The settings that variables such as `APP_MAIL_HOST` make. Variables can be
 * listed only with full permission; with less, the permitted ones among those
 * for `ids` are read.
 */
export function readEnvironment(
  prefix: string,
  ids: Iterable<string>,
): Setting[] {
  const names = mayReadEnvironment()
    ? Object.keys(Deno.env.toObject()).sort()
    : [...new Set([...ids].flatMap((id) => namesFor(prefix, id)))]
      .filter(mayReadEnvironment);
  return names.flatMap((name) => {
    const value = name.startsWith(prefix) && name !== prefix
      ? Deno.env.get(name)
      : undefined;
    if (value === undefined) return [];
    const id = name.slice(prefix.length).toLowerCase().replaceAll("_", ".");
    const origin = `the environment variable ${name}`;
    return { id, value, origin, secret: true, loose: true };
  });
}

export function mayReadEnvironment(variable?: string): boolean {
  const query = variable === undefined
    ? { name: "env" } as const
    : { name: "env", variable } as const;
  return Deno.permissions.querySync(query).state === "granted";
}

/** The variable for an id, if the program may not read it. */
export function forbiddenVariable(
  prefix: string,
  id: string,
): string | undefined {
  const name = namesFor(prefix, id).at(-1)!;
  return mayReadEnvironment(name) ? undefined : name;
}

function namesFor(prefix: string, id: string): string[] {
  return [id, id.replace(/([a-z\d])([A-Z])/g, "$1_$2")].map((spelling) =>
    prefix + spelling.replace(/[^A-Za-z\d]+/g, "_").toUpperCase()
  );
}
