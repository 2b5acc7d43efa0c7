import { BAD_MULTIPART } from "./multipart_reader.ts";

/** What the headers of a part say about it. */
export interface PartHead {
  readonly field: string;
  /** Undefined if the part is not a file. */
  readonly fileName: string | undefined;
  readonly type: string;
}

// Browsers write a quote as %22 and leave backslashes alone. Other clients write \".
const PARAMETER =
  /\s*;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^\s";]*))/gy;

export function parsePartHead(lines: readonly string[]): PartHead {
  const headers = new Map<string, string>();
  for (const line of lines) {
    const colon = line.indexOf(":");
    if (colon < 1) throw BAD_MULTIPART;
    headers.set(
      line.slice(0, colon).toLowerCase(),
      line.slice(colon + 1).trim(),
    );
  }
  const disposition = headers.get("content-disposition") ?? "";
  if (!/^form-data/i.test(disposition)) throw BAD_MULTIPART;
  const parameters = parametersIn(disposition.slice("form-data".length));
  const field = parameters.get("name");
  if (field === undefined) throw BAD_MULTIPART;
  return {
    field: unescaped(field),
    fileName: fileNameIn(parameters),
    type: headers.get("content-type") ?? "text/plain",
  };
}

/** The boundary that a `Content-Type` names. */
export function boundaryIn(contentType: string): string {
  const boundary = parametersIn(contentType.slice(contentType.search(/;|$/)))
    .get("boundary");
  if (!boundary || boundary.length > 200) throw BAD_MULTIPART;
  return boundary;
}

function parametersIn(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  let length = 0;
  for (const [all, name, quoted, bare] of text.matchAll(PARAMETER)) {
    parameters.set(
      name!.toLowerCase(),
      quoted?.replaceAll('\\"', '"') ?? bare!,
    );
    length += all.length;
  }
  if (/[^\s;]/.test(text.slice(length))) throw BAD_MULTIPART;
  return parameters;
}

/** The name alone, without any folders that the client sent. */
function fileNameIn(parameters: Map<string, string>): string | undefined {
  const plain = parameters.get("filename");
  const extended = /^utf-8'[^']*'(.*)/i.exec(parameters.get("filename*") ?? "");
  try {
    const name = extended
      ? decodeURIComponent(extended[1]!)
      : plain && unescaped(plain);
    return name?.split(/[/\\]/).at(-1);
  } catch {
    throw BAD_MULTIPART;
  }
}

function unescaped(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
