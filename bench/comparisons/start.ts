import { report } from "../harness/report.ts";
import { interleave, type Measure } from "../harness/rounds.ts";
import { assertSameMarkup } from "../harness/same_markup.ts";
import { startServer } from "../harness/server.ts";

const ROUNDS = 31;

const SIDES = {
  "Hono, Eta, zod": "../apps/table_hono/main.ts",
  "Bedstead": "../../examples/quickstart/pillow/main.ts",
};

const bodies: Record<string, string> = {};
const measures: Record<string, Measure> = {};
for (const [name, file] of Object.entries(SIDES)) {
  measures[name] = async () => {
    await using server = await startServer(import.meta.resolve(file), {
      path: "/table/7",
    });
    bodies[name] = server.firstBody;
    return server.startMicroseconds;
  };
}
const costs = await interleave(measures, ROUNDS);
assertSameMarkup(bodies);

report("Start the page quick start, to its first response", costs, {
  Bedstead: { atMost: 1.5 },
});
