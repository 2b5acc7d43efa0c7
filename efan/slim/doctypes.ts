import type { Cursor } from "./cursor.ts";

const W3C = "http://www.w3.org/TR";
const DOCTYPES = new Map([
  ["html", "<!DOCTYPE html>"],
  ["html4", html4("", "strict")],
  ["html4 frameset", html4(" Frameset", "frameset")],
  ["html4 transitional", html4(" Transitional", "loose")],
  ["xhtml", xhtml("1.1", "xhtml11/DTD/xhtml11")],
  ["xhtml basic", xhtml("Basic 1.1", "xhtml-basic/xhtml-basic11")],
  ["xhtml frameset", xhtml("1.0 Frameset", "xhtml1/DTD/xhtml1-frameset")],
  [
    "xhtml mobile",
    '<!DOCTYPE html PUBLIC "-//WAPFORUM//DTD XHTML Mobile 1.2//EN" "http://www.openmobilealliance.org/tech/DTD/xhtml-mobile12.dtd">',
  ],
  ["xhtml strict", xhtml("1.0 Strict", "xhtml1/DTD/xhtml1-strict")],
  [
    "xhtml transitional",
    xhtml("1.0 Transitional", "xhtml1/DTD/xhtml1-transitional"),
  ],
]);

/** Reads what follows the word `doctype`, and gives the declaration. */
export function readDoctype(cursor: Cursor): string {
  cursor.takeBlanks();
  const start = cursor.at;
  const name = cursor.takeRest().trim().replace(/\s+/g, " ");
  const xml = /^xml(?: ([a-z][\w.-]*))?$/i.exec(name);
  if (xml) return `<?xml version="1.0" encoding="${xml[1] ?? "UTF-8"}" ?>`;
  const doctype = DOCTYPES.get(name.toLowerCase());
  if (doctype !== undefined) return doctype;
  const known = [...DOCTYPES.keys(), "xml", "xml <charset>"].join('", "');
  throw cursor.fault(
    `Unknown doctype "${name.slice(0, 60)}". Use one of "${known}"`,
    start,
  );
}

function html4(variant: string, file: string): string {
  return `<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01${variant}//EN" "${W3C}/html4/${file}.dtd">`;
}

function xhtml(version: string, path: string): string {
  return `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML ${version}//EN" "${W3C}/${path}.dtd">`;
}
