/** The body of a request. */
export interface Body {
  readonly type: string;
  readonly text: string;
}

const BOUNDARY = "----LoadBoundary7MA4YWxkTrZu0gW";

export const MULTIPART = `multipart/form-data; boundary=${BOUNDARY}`;
export const MULTIPART_END = `\r\n--${BOUNDARY}--\r\n`;

/** A request as it goes over the wire. `line` is its method and its path. */
export function message(
  line: string,
  headers: Record<string, string>,
  body?: Body,
): string {
  let head = `${line} HTTP/1.1\r\nhost: localhost\r\n`;
  for (const name in headers) head += `${name}: ${headers[name]}\r\n`;
  if (!body) return `${head}\r\n`;
  return `${head}content-type: ${body.type}\r\ncontent-length: ${body.text.length}\r\n\r\n${body.text}`;
}

export function form(text: string): Body {
  return { type: "application/x-www-form-urlencoded", text };
}

/** The upload form, up to where the content of its file begins. */
export function uploadStart(title: string): string {
  const part = `--${BOUNDARY}\r\ncontent-disposition: form-data; name=`;
  return `${part}"title"\r\n\r\n${title}\r\n` +
    `${part}"file"; filename="${title}.txt"\r\ncontent-type: text/plain\r\n\r\n`;
}

export function upload(title: string, content: string): Body {
  const text = uploadStart(title) + content + MULTIPART_END;
  return { type: MULTIPART, text };
}
