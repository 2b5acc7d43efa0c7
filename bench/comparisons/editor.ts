// Edits the helpdesk's largest template through the language server. Memory is read from Linux's /proc.
import { loadavg } from "node:os";
import { CURSOR, processTree, startEditor } from "../../tests/lsp/editor.ts";
import { ROOT } from "../../tests/support/deno.ts";
import { median, quantile } from "../harness/rounds.ts";

const FOLDER = `${ROOT}examples/helpdesk`;
const NAME = "pages/Ticket.efan";
const EDITS = Number(Deno.args[0] ?? 1000);
const WARM_UP = 30;
const PARTS = 5;
/** How much higher the last part's memory may be than the first's. */
const MOST_GROWTH = 1.1;
/** Milliseconds after a keystroke at which the server is busy finding errors. */
const HESITATIONS = [130, 180, 230, 280];

const saved = Deno.readTextFileSync(`${FOLDER}/${NAME}`);
const edited = (code: string): string =>
  saved.replace("</dl>", `<%= ${code} %></dl>`);
const started = performance.now();
await using editor = await startEditor(FOLDER);

async function diagnose(edit: number): Promise<void> {
  await editor.type(NAME, edited(`ticket.nothing${edit}`));
  const problems = await editor.problems(NAME);
  if (problems.length !== 1 || !problems[0]?.includes(`nothing${edit}`)) {
    throw new Error(`Cannot measure: the diagnostics are ${problems}`);
  }
}

async function complete(code: string, wanted: string): Promise<void> {
  const items: { label: string }[] = await editor.ask(
    "completion",
    NAME,
    edited(code + CURSOR),
  );
  if (!items.some(({ label }) => label === wanted)) {
    throw new Error(`Cannot measure: "${wanted}" was not offered`);
  }
}

/** The resident megabytes of the server, the application and the checker. */
function megabytes(): number[] {
  return processTree(editor.child.pid!).map((pid) => {
    const status = Deno.readTextFileSync(`/proc/${pid}/status`);
    return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) / 1024;
  });
}

async function hesitate(edit: number): Promise<void> {
  await editor.type(NAME, edited(`${edit} + ticket`));
  const delay = HESITATIONS[edit % HESITATIONS.length];
  await new Promise((resolve) => setTimeout(resolve, delay));
}

// Each edit gives a text that the checker has not seen.
const actions = [
  {
    title: "complete a member",
    limit: 200,
    run: (n: number) => complete(`${n} + ticket.`, "title"),
  },
  {
    title: "complete a name",
    limit: 200,
    run: (n: number) => complete(`${n} + com`, "comments"),
  },
  {
    title: "complete an event",
    limit: 200,
    run: (n: number) => complete(`${n} + pageMeta.eventUrl("`, "close"),
  },
  {
    title: "complete amid a check",
    limit: 200,
    prepare: hesitate,
    run: (n: number) => complete(`${n} + ticket.`, "title"),
  },
  { title: "show an error", limit: 1000, run: diagnose },
].map((action) => ({ ...action, times: [] as number[] }));

await diagnose(0);
console.log(`\nThe language server, on the helpdesk's ${NAME}`);
console.log(
  `  first error after ${((performance.now() - started) / 1000).toFixed(1)} s`,
);
const samples: number[][] = [];
for (let edit = -WARM_UP; edit < EDITS; edit++) {
  const { prepare, run, times } = actions.at(edit % actions.length)!;
  const number = edit + WARM_UP + 1;
  await prepare?.(number);
  const start = performance.now();
  await run(number);
  if (edit < 0) continue;
  times.push(performance.now() - start);
  if (Deno.build.os === "linux") samples.push(megabytes());
}
for (const { title, limit, times } of actions) {
  const slow = quantile(times, 0.95);
  console.log(
    `  ${title.padEnd(21)} median ${median(times).toFixed(0)} ms, 95% within ${
      slow.toFixed(0)
    } ms` +
      `  ${slow <= limit ? "met" : "MISSED"}: at most ${limit}`,
  );
}
if (samples.length >= PARTS) reportMemory();
console.log(`  load average at the end ${loadavg()[0]?.toFixed(2)}`);

function reportMemory(): void {
  console.log("  memory in MB: median (server + application + checker), range");
  const levels = Array.from({ length: PARTS }, (_, index) => {
    const [from, to] = [index, index + 1].map((part) =>
      Math.round(part * samples.length / PARTS)
    );
    const part = samples.slice(from, to);
    const totals = part.map((sizes) => sizes.reduce((sum, size) => sum + size));
    const [level, least, most] = [0.5, 0, 1].map((share) =>
      Math.round(quantile(totals, share))
    );
    const each = part[0]!.map((_, process) =>
      Math.round(median(part.map((sizes) => sizes[process]!)))
    );
    const edits = `edits ${from + 1} to ${to}`.padEnd(19);
    console.log(
      `    ${edits} ${level} (${each.join(" + ")}), ${least} to ${most}`,
    );
    return level!;
  });
  const growth = levels.at(-1)! / levels[0]!;
  console.log(
    `  last part over first  ${growth.toFixed(2)}  ${
      growth <= MOST_GROWTH ? "met" : "MISSED"
    }: at most ${MOST_GROWTH}`,
  );
}
