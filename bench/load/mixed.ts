// A million mixed requests, or as many as the argument says: each answer must be
// right, and the heap must stay where it stood after the first tenth of them.

import type { Readings } from "./app/gauges.ts";
import { Instance, megabytes } from "./instance.ts";
import { Customer, KINDS, tagFor } from "./mixed_requests.ts";
import { countArgument, Trial } from "./trial.ts";

const REQUESTS = countArgument(1_000_000);
const CONNECTIONS = 256;
const STAGES = 10;
const MOST_GROWTH = 0.1;
const DECK = KINDS.flatMap((kind) => Array.from(Array(kind.share), () => kind));

const sent = new Map(KINDS.map(({ name }) => [name, 0]));
let serial = 0;
let wrongAnswers = 0;

async function browse(customer: Customer, until: number): Promise<void> {
  while (serial < until) {
    const { name, step } = DECK[Math.floor(Math.random() * DECK.length)]!;
    sent.set(name, sent.get(name)! + 1);
    try {
      await step(customer, tagFor(++serial), serial);
    } catch (error) {
      if (++wrongAnswers <= 5) console.error(`Among the ${name}: ${error}\n`);
    }
  }
}

async function runStages(app: Instance): Promise<Readings[]> {
  const customers = Array.from(
    Array(CONNECTIONS),
    () => new Customer(app.port),
  );
  const stages: Readings[] = [];
  while (stages.length < STAGES) {
    const until = REQUESTS * (stages.length + 1) / STAGES;
    const start = performance.now();
    await Promise.all(customers.map((customer) => browse(customer, until)));
    const rate = REQUESTS / STAGES / (performance.now() - start) * 1000;
    const readings = await app.readGauges();
    stages.push(readings);
    console.log(
      `${serial} requests, ${Math.round(rate)} a second:`,
      `heap ${megabytes(readings.heap)},`,
      `resident ${megabytes(readings.resident)}`,
    );
  }
  return stages;
}

await Trial.run(30, async (trial) => {
  const app = await new Instance(trial).start();
  const stages = await runStages(app);
  const { heap, openScopes, plannedErrors, otherErrors } = stages.at(-1)!;
  const growth = heap / stages[0]!.heap - 1;

  console.log(Array.from(sent, ([name, n]) => `${n} ${name}`).join(", "));
  trial.claim(wrongAnswers === 0, `${wrongAnswers} answers were wrong`);
  trial.claim(
    growth <= MOST_GROWTH,
    `The heap grew by ${(growth * 100).toFixed(1)}% after the first tenth`,
  );
  trial.claim(openScopes === 0, `${openScopes} request scopes are still open`);
  trial.claim(
    plannedErrors === sent.get("errors") && otherErrors === 0,
    `The log has ${plannedErrors} planned errors and ${otherErrors} others`,
  );
  trial.claim(await app.stop(), "The server ends well on SIGTERM");
});
