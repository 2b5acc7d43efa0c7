import { fromFileUrl } from "@std/path/from-file-url";
import { TextDocuments } from "vscode-languageserver/node";
import type { Edited } from "./messages.ts";
import { realPath } from "./paths.ts";

/** One version of a template that the editor has open. */
export interface OpenFile extends Edited {
  readonly uri: string;
  readonly version: number;
}

/** The templates that the editor has open. */
export function openFiles(): TextDocuments<OpenFile> {
  return new TextDocuments({
    create: (uri, _, version, text) => openFile(uri, version, text),
    update: ({ uri }, changes, version) =>
      openFile(uri, version, changes.at(-1)!.text),
  });
}

function openFile(uri: string, version: number, text: string): OpenFile {
  const path = uri.startsWith("file:") ? realPath(fromFileUrl(uri)) : uri;
  return {
    uri,
    version,
    path,
    text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"),
  };
}
