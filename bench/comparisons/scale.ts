import { assertEquals } from "@std/assert";
import { Efan } from "@bedstead/bedstead";
import { tableByHand } from "../apps/by_hand.ts";
import { dishes } from "../apps/dishes.ts";
import { tableOf } from "../apps/templates.ts";
import { timeCalls, type Work } from "../harness/calls.ts";
import { encoded } from "../harness/renderers.ts";
import { LINEAR, report } from "../harness/report.ts";
import { interleave, type Measure } from "../harness/rounds.ts";
import { assertSameMarkup } from "../harness/same_markup.ts";
import { bodyOf, startServer } from "../harness/server.ts";

const table = new Efan().compile(tableOf("ctx"), { html: true });

function rendering(count: number): Work {
  const rows = dishes(count);
  assertSameMarkup({ Bedstead: table.render(rows), hand: tableByHand(rows) });
  return encoded(() => table.render(rows));
}

/** Each round sends 60 MB, so that both sizes leave as much to collect. */
async function uploading(origin: string, megabytes: number): Promise<Measure> {
  const size = megabytes * 1e6;
  const form = new FormData();
  const content = Uint8Array.from({ length: size }, () => Math.random() * 256);
  form.set("file", new File([content], "scan.bin"));
  const multipart = new Response(form);
  const { headers } = multipart;
  const body = await multipart.bytes();
  const uploads = 60 / megabytes;
  return async () => {
    const start = performance.now();
    for (let count = 0; count < uploads; count++) {
      const init = { method: "POST", headers, body };
      const answer = await bodyOf(await fetch(`${origin}/upload`, init));
      assertEquals(answer, String(size));
    }
    return (performance.now() - start) * 1000 / uploads;
  };
}

report(
  "Render ten times the rows",
  await timeCalls({
    "100 rows": rendering(100),
    "1,000 rows": rendering(1000),
  }),
  { "1,000 rows": LINEAR },
);

await using server = await startServer(
  import.meta.resolve("../apps/uploads.ts"),
  { path: "/" },
);
report(
  "Upload ten times the bytes",
  await interleave({
    "2 MB": await uploading(server.origin, 2),
    "20 MB": await uploading(server.origin, 20),
  }, 15),
  { "20 MB": LINEAR },
);
