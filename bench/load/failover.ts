// Two instances behind nginx share their sessions through Redis. Under load they
// are stopped in turn, ten times or as many as the argument says. Then Redis is
// killed, and then frozen.

import { setTimeout as sleep } from "node:timers/promises";
import { Crowd, type Outcome } from "./crowd.ts";
import { Instance } from "./instance.ts";
import { startNginx } from "./nginx.ts";
import { RedisServer } from "./redis_server.ts";
import { countArgument, Trial } from "./trial.ts";

const RESTARTS = countArgument(10);
const MEMBERS = 48;
const GUESTS = 16;
// These are in milliseconds.
const OUTAGE = 6000;
/** The default of `pillow.session.storeTimeout`, and a second for a busy machine. */
const SLOWEST_REFUSAL = 3000;
const SLOWEST_RECOVERY = 4000;

function count(outcomes: Outcome[], wanted: Outcome["result"]): number {
  return outcomes.filter(({ result }) => result === wanted).length;
}

function claimRight(trial: Trial, outcomes: Outcome[], what: string): void {
  const right = count(outcomes, "right");
  trial.claim(
    right > 0 && right === outcomes.length,
    `${right} of ${outcomes.length} ${what} were answered rightly`,
  );
}

async function restartInTurn(
  trial: Trial,
  crowd: Crowd,
  apps: Instance[],
): Promise<void> {
  console.log(`Stopping an instance with SIGTERM, ${RESTARTS} times`);
  let cleanStops = 0;
  for (let turn = 0; turn < RESTARTS; turn++) {
    const app = apps[turn % apps.length]!;
    await sleep(1000);
    if (await app.stop()) cleanStops++;
    await app.start();
  }
  // A login that an outage interrupts may end the session that it was to replace.
  crowd.renewsLogins = false;
  await sleep(1000);
  trial.claim(cleanStops === RESTARTS, `${cleanStops} stops were clean`);
  claimRight(trial, crowd.outcomes.splice(0), "requests");
}

async function interrupt(
  trial: Trial,
  crowd: Crowd,
  begin: () => unknown,
  finish: () => unknown,
): Promise<void> {
  await begin();
  // Answers that Redis has sent already are still on their way.
  const gone = performance.now() + 100;
  await sleep(OUTAGE);
  const back = performance.now();
  await finish();
  await sleep(SLOWEST_RECOVERY + 2000);

  const all = crowd.outcomes.splice(0);
  const needy = all.filter(({ usesSession }) => usesSession);
  const during = needy.filter(({ start, end }) => start > gone && end < back);
  const refused = needy.filter(({ result }) => result === "unavailable");
  const waits = refused.map(({ start, end }) => Math.round(end - start))
    .sort((a, b) => a - b);
  const recovery = Math.max(Math.round((refused.at(-1)?.end ?? 0) - back), 0);

  trial.claim(
    during.length > 0 && count(during, "unavailable") === during.length,
    `${count(during, "unavailable")} of ${during.length} requests ` +
      "with a session got a 503 meanwhile",
  );
  trial.claim(
    waits.at(-1)! <= SLOWEST_REFUSAL,
    `A 503 took ${waits[waits.length >> 1]} ms at the median, ` +
      `and ${waits.at(-1)} ms at most`,
  );
  const others = all.filter(({ usesSession, start, end }) =>
    !usesSession && start > gone && end < back
  );
  claimRight(trial, others, "other requests meanwhile");
  trial.claim(
    recovery <= SLOWEST_RECOVERY,
    `The last 503 came ${recovery} ms after the outage`,
  );
  const later = needy.filter(({ start }) => start > back + SLOWEST_RECOVERY);
  claimRight(trial, later, "later requests with a session");
  const wrong = count(all, "wrong");
  trial.claim(wrong === 0, `${wrong} answers were wrong or had lost a login`);
}

await Trial.run(3 + RESTARTS / 5, async (trial) => {
  const redis = await new RedisServer(trial).start();
  const env = {
    APP_REDIS_URL: redis.url,
    APP_PILLOW_SESSION_SECRET: crypto.randomUUID(),
    APP_PILLOW_TRUSTED_PROXIES: "1",
  };
  const apps = [
    await new Instance(trial, env).start(),
    await new Instance(trial, env).start(),
  ];
  const port = await startNginx(trial, apps.map((app) => app.port));
  const crowd = new Crowd(port, MEMBERS, GUESTS);

  await restartInTurn(trial, crowd, apps);
  console.log("Killing Redis, and starting it again");
  await interrupt(trial, crowd, () => redis.kill(), () => redis.start());
  console.log("Freezing Redis, and thawing it");
  await interrupt(trial, crowd, () => redis.freeze(), () => redis.thaw());
  await crowd.disperse();
});
