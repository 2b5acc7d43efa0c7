import process from "node:process";
import {
  type CancellationToken,
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  ResponseError,
} from "vscode-jsonrpc/node";
import { TypeChecker } from "../check/type_checker.ts";
import { messageOf } from "../failure.ts";
import { complete, resolve } from "./completion.ts";
import { definitionAt } from "./definition.ts";
import { hoverAt, signatureAt } from "./descriptions.ts";
import { endWithInput } from "./lifeline.ts";
import { LoadedApp } from "./loaded_app.ts";
import type { Answer, Question, Requests } from "./messages.ts";

const REQUEST_FAILED = -32803;
/**
 * Each edit makes all of the checker's types garbage, and V8 would let its heap
 * grow fourfold before it collects. A fixed limit would fail a large project,
 * and a smaller share would hold up more answers for a collection.
 */
const CHECKER_FLAGS = "--heap-growing-percent=60";

/** Imports the application, and answers the server that started this process. */
export function answerServer(path: string): void {
  const checker = new TypeChecker(CHECKER_FLAGS);
  endWithInput(() => checker[Symbol.asyncDispose]());
  // What the application has left running may fail. That is no reason to stop.
  process.on("uncaughtException", (error) => console.error(error));
  process.on("unhandledRejection", (error) => console.error(error));

  const connection = createMessageConnection(
    new IPCMessageReader(process),
    new IPCMessageWriter(process),
  );
  let app: LoadedApp;
  // The checker has one text for each module, so questions take turns.
  let queue: Promise<unknown> = Promise.resolve();

  function on<Name extends keyof Requests>(
    name: Name,
    answer: (
      question: Question<Name>,
      token: CancellationToken,
    ) => Promise<Answer<Name>>,
  ): void {
    connection.onRequest(
      name,
      ({ question }, token) =>
        queue = queue.then(() =>
          unlessWithdrawn(token, () => answer(question, token))
        ),
    );
  }

  async function unlessWithdrawn(
    token: CancellationToken,
    answer: () => Promise<unknown>,
  ): Promise<unknown> {
    if (token.isCancellationRequested) return null;
    const listener = token.onCancellationRequested(() => checker.cancel());
    try {
      return await answer();
    } catch (error) {
      return token.isCancellationRequested
        ? null
        : new ResponseError(REQUEST_FAILED, messageOf(error));
    } finally {
      listener.dispose();
    }
  }

  on("load", async () => (app = await LoadedApp.load(path, checker)).folders);
  on("diagnostics", (edited, token) => app.diagnose(edited, token));
  on("completion", (query) => complete(query, app));
  on("resolve", (item) => resolve(item, app));
  on("hover", (query) => hoverAt(query, app));
  on("signatureHelp", (query) => signatureAt(query, app));
  on("definition", (query) => definitionAt(query, app));
  connection.listen();
}
