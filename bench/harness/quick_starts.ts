import { join } from "@std/path/join";
import { report } from "./report.ts";
import { interleave, type Measure } from "./rounds.ts";
import { assertSameMarkup } from "./same_markup.ts";
import { startServer } from "./server.ts";

const ROUNDS = 21;

const SIDES = {
  "Hono, Eta, zod": "bench/apps/table_hono/main.ts",
  "Bedstead": "examples/quickstart/pillow/main.ts",
};

/** Times the page quick start against its peer, in a folder that is laid out like ours. */
export async function compareStarts(
  title: string,
  folder: string,
): Promise<void> {
  const bodies: Record<string, string> = {};
  const measures: Record<string, Measure> = {};
  for (const [name, file] of Object.entries(SIDES)) {
    measures[name] = async () => {
      await using server = await startServer(join(folder, file), {
        path: "/table/7",
      });
      bodies[name] = server.firstBody;
      return server.startMicroseconds;
    };
  }
  const costs = await interleave(measures, ROUNDS);
  assertSameMarkup(bodies);
  report(title, costs, { Bedstead: { atMost: 1.5 } });
}
