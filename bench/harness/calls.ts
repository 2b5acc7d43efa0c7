import { cpuUsage } from "node:process";
import { type Costs, interleave, type Measure } from "./rounds.ts";

const WARM_UP_MS = 500;
const ROUND_MS = 100;
const ROUNDS = 21;

/** One unit of work. It is awaited only if it gives a promise. */
export type Work = () => unknown;

/** Times functions of this process against each other, by the processor time they take. */
export async function timeCalls(
  sides: Readonly<Record<string, Work>>,
): Promise<Costs> {
  const measures: Record<string, Measure> = {};
  for (const [name, work] of Object.entries(sides)) {
    const calls = await callsPerRound(work);
    measures[name] = async () => await repeat(work, calls) * 1000 / calls;
  }
  return await interleave(measures, ROUNDS);
}

async function callsPerRound(work: Work): Promise<number> {
  let calls = 1;
  for (let spent = 0; spent < WARM_UP_MS;) {
    const elapsed = await repeat(work, calls);
    spent += elapsed;
    calls = Math.ceil(calls * Math.min(2, ROUND_MS / elapsed));
  }
  return calls;
}

async function repeat(work: Work, calls: number): Promise<number> {
  const start = cpuMilliseconds();
  for (let call = 0; call < calls; call++) {
    let result = work();
    if (result instanceof Promise) result = await result;
    // Looking at the result keeps the engine from dropping the work.
    if (result === undefined) throw new Error("Cannot time work: no result");
  }
  return cpuMilliseconds() - start;
}

/** Unlike the clock, this counts the collector's threads, and no other program. */
function cpuMilliseconds(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}
