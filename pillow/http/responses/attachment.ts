/** The `Content-Disposition` that has a browser save a response under this name. */
export function attachment(name: string): string {
  const plain = name.replace(/[^ -~]|["\\%]/gu, "_");
  const exact = encodeURIComponent(name.toWellFormed())
    .replace(/['()*]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${plain}"` +
    (plain === name ? "" : `; filename*=UTF-8''${exact}`);
}
