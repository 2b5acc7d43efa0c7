export interface ExistsOptions {
  isDirectory?: boolean;
  isFile?: boolean;
}

/** Whether the path exists, and is of the kind asked for. Links are followed. */
export function existsSync(
  path: string | URL,
  options: ExistsOptions = {},
): boolean {
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
  return (!options.isDirectory || info.isDirectory) &&
    (!options.isFile || info.isFile);
}
