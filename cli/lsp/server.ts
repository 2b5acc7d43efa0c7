import process from "node:process";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { Application } from "./application.ts";
import { isAboutMarkup } from "./markup.ts";
import { openFiles } from "./open_files.ts";
import { Publisher } from "./publisher.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Full,
    save: true,
  },
  completionProvider: {
    triggerCharacters: [".", '"', "'", "$"],
    resolveProvider: true,
  },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  definitionProvider: true,
};
const CURSOR_REQUESTS = [
  "completion",
  "hover",
  "signatureHelp",
  "definition",
] as const;
const DEFAULT_TIMEOUT = 60;
const LONGEST_TIMEOUT = 3600;

/** Speaks the Language Server Protocol on standard input and output. */
export function serveEditor(path: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const application = connect(connection, path);
  connection.onInitialize(({ initializationOptions }) => {
    application.timeout = timeoutIn(initializationOptions);
    return { capabilities: CAPABILITIES, serverInfo: { name: "bedstead" } };
  });
  connection.onInitialized(() => application.load());
  connection.onShutdown(() => application.stop());
  connection.listen();
}

function timeoutIn(options: unknown): number {
  const seconds: unknown = Object(options).timeout ?? DEFAULT_TIMEOUT;
  if (typeof seconds === "number" && seconds > 0) {
    return Math.min(seconds, LONGEST_TIMEOUT);
  }
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    `Cannot use ${
      JSON.stringify(seconds)
    } as "timeout": it must be a number of seconds`,
  );
}

/** Answers the editor's messages from an application, which is yet to be loaded. */
function connect(connection: Connection, path: string): Application {
  const files = openFiles();
  const application: Application = new Application(path, {
    onChange: () => publisher.checkSoon(files.keys()),
    onFailure: (message) =>
      connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message,
      }),
    onOutput: (message) => connection.console.warn(message),
  });
  const publisher = new Publisher(connection, files, application);
  let answering: Promise<unknown> = Promise.resolve();

  for (const name of CURSOR_REQUESTS) {
    connection.onRequest(
      `textDocument/${name}`,
      ({ textDocument, position }: TextDocumentPositionParams, token) => {
        const file = files.get(textDocument.uri);
        const query = file && { ...file, position };
        // An editor holds back its own list of HTML until it has this answer too.
        if (!query || isAboutMarkup(query)) return null;
        // Keystrokes can outrun the answers, and an editor then withdraws its questions.
        return publisher.giveWay(() =>
          answering = answering.then(() =>
            token.isCancellationRequested ? null : application.ask(name, query)
          )
        );
      },
    );
  }
  connection.onCompletionResolve(async (item) =>
    await publisher.giveWay(() => application.ask("resolve", item)) ?? item
  );
  files.onDidChangeContent(({ document }) =>
    publisher.checkSoon([document.uri])
  );
  files.onDidSave(() => publisher.checkSoon(files.keys()));
  files.onDidClose(({ document: { uri } }) =>
    connection.sendDiagnostics({ uri, diagnostics: [] })
  );
  files.listen(connection);
  return application;
}
