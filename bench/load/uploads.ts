// Fifty uploads of 500 MB at once: each client must get a 413, while the server
// stays under 300 MB and goes on answering others. Two clients send all of it
// before they look for an answer, or as many as the argument says.

import { setTimeout as sleep } from "node:timers/promises";
import { Connection } from "./connection.ts";
import { Instance, megabytes } from "./instance.ts";
import {
  form,
  message,
  MULTIPART,
  MULTIPART_END,
  upload,
  uploadStart,
} from "./messages.ts";
import { countArgument, Trial } from "./trial.ts";
import { Visitor } from "./visitor.ts";

const CLIENTS = 50;
const STUBBORN = countArgument(2);
const BLOCK = new Uint8Array(1e6).fill(97);
const BLOCKS = 500;
const MOST_MEMORY = 300e6;

interface Round {
  readonly name: string;
  readonly path: string;
  readonly type: string;
  /** The body's text before the blocks, and after them. */
  readonly around: readonly [string, string];
  readonly declared?: boolean;
}

const FILE = {
  type: MULTIPART,
  around: [uploadStart("large"), MULTIPART_END],
} as const;

const ROUNDS: readonly Round[] = [
  {
    name: "A file with Content-Length",
    path: "/upload",
    declared: true,
    ...FILE,
  },
  { name: "A chunked file for a form bean", path: "/upload", ...FILE },
  { name: "A chunked file for body.form()", path: "/fields", ...FILE },
  {
    name: "A chunked URL-encoded form",
    path: "/orders",
    type: form("").type,
    around: ["dish=", "&count=1"],
  },
];

async function sendAll(connection: Connection, round: Round): Promise<void> {
  const { path, type, around: [start, end], declared } = round;
  const length = start.length + BLOCK.length * BLOCKS + end.length;
  await connection.write(message(`POST ${path}`, {
    "content-type": type,
    ...declared
      ? { "content-length": `${length}` }
      : { "transfer-encoding": "chunked" },
  }));
  for (const piece of [start, ...Array(BLOCKS).fill(BLOCK), end, ""]) {
    if (!declared) await connection.write(`${piece.length.toString(16)}\r\n`);
    await connection.write(piece);
    if (!declared) await connection.write("\r\n");
  }
}

/** A stubborn client reads nothing until it has sent it all. Others stop at the answer. */
async function outcomeOf(
  port: number,
  round: Round,
  stubborn: boolean,
): Promise<string> {
  using connection = await Connection.open(port);
  const sending = sendAll(connection, round);
  if (stubborn) await sending;
  else sending.catch(() => {});
  return `${(await connection.readAnswer()).status}`;
}

/** Asks for a page again and again, and gives whether it always came. */
async function standBy(visitor: Visitor, done: AbortSignal): Promise<boolean> {
  while (!done.aborted) {
    if ((await visitor.ask("GET /item/1", "by")).status !== 200) return false;
    await sleep(50);
  }
  return true;
}

async function runRound(
  trial: Trial,
  app: Instance,
  round: Round,
): Promise<void> {
  const start = performance.now();
  const outcomes = await Promise.all(
    Array.from(
      Array(CLIENTS),
      (_, index) => outcomeOf(app.port, round, index < STUBBORN).catch(String),
    ),
  );
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const tally = Array.from(
    Map.groupBy(outcomes, (outcome) => outcome),
    ([outcome, { length }]) => `${length} got ${outcome}`,
  );
  trial.claim(
    outcomes.every((outcome) => outcome === "413"),
    `${round.name}: ${tally.join(", ")} in ${seconds} s`,
  );
  const peak = app.peakMemory();
  trial.claim(peak < MOST_MEMORY, `  The peak so far is ${megabytes(peak)}`);
}

await Trial.run(30, async (trial) => {
  const app = await new Instance(trial).start();
  console.log(`The server starts with ${megabytes(app.peakMemory())}`);
  const visitor = new Visitor(app.port);
  const done = new AbortController();
  const served = standBy(visitor, done.signal).catch(() => false);
  for (const round of ROUNDS) await runRound(trial, app, round);
  done.abort();
  trial.claim(await served, "Pages were served all the while");

  const content = "a".repeat(1e6);
  const { body } = await visitor.ask("POST /upload", "t", upload("t", content));
  trial.claim(body === `t t t.txt ${content}`, "A 1 MB upload then succeeds");
});
