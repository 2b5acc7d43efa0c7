import { report } from "../harness/report.ts";
import { interleave, type Measure } from "../harness/rounds.ts";
import { assertSameMarkup } from "../harness/same_markup.ts";
import { startServer } from "../harness/server.ts";
import { ON_SERVER_CORE, warmedUp } from "../harness/wrk.ts";

const PATH = "/menu/7";
const ROUNDS = 15;

const SIDES = {
  "Bedstead": ["menu_bedstead.ts"],
  "Hono, Eta": ["menu_hono.ts"],
  "Hono, Eta, secureHeaders, csrf": ["menu_hono.ts", "--guards"],
  "Deno.serve by hand": ["menu_by_hand.ts"],
  "The same with Bedstead's headers": ["menu_by_hand.ts", "--headers"],
};

await using servers = new AsyncDisposableStack();
const bodies: Record<string, string> = {};
const measures: Record<string, Measure> = {};
for (const [name, [file, ...args]] of Object.entries(SIDES)) {
  const script = import.meta.resolve(`../apps/${file}`);
  const { origin, firstBody } = servers.use(
    await startServer(script, { path: PATH, args, under: ON_SERVER_CORE }),
  );
  bodies[name] = firstBody;
  measures[name] = await warmedUp(origin + PATH);
}
assertSameMarkup(bodies);

report(
  "Serve a page with a context, a service, a layout and 12 rows",
  await interleave(measures, ROUNDS),
  {
    "Hono, Eta": { atLeast: 1 },
    "Hono, Eta, secureHeaders, csrf": { atLeast: 1.2 },
  },
);
