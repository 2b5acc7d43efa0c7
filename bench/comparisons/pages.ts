import { assertEquals } from "@std/assert";
import { report } from "../harness/report.ts";
import { interleave, type Measure } from "../harness/rounds.ts";
import { startServer } from "../harness/server.ts";
import { type Side, timeServers } from "../harness/wrk.ts";

/** Asks for the page that was defined last, which a scan of the routes would find last. */
function withPages(count: number): Side {
  return {
    script: import.meta.resolve("../apps/many_pages.ts"),
    args: [String(count)],
    path: `/section${(count - 1) % 10}/page${count - 1}/7`,
  };
}

function assertLastPage(body: string, count: number): void {
  assertEquals(body, `<h1>Page ${count - 1}</h1><p>Item 7</p>`);
}

function starting(count: number): Measure {
  const side = withPages(count);
  return async () => {
    await using server = await startServer(side.script, side);
    assertLastPage(server.firstBody, count);
    return server.startMicroseconds;
  };
}

report(
  "Serve the last of many pages",
  await timeServers(
    { "100 pages": withPages(100), "1,000 pages": withPages(1000) },
    (bodies) => {
      assertLastPage(bodies["100 pages"], 100);
      assertLastPage(bodies["1,000 pages"], 1000);
    },
  ),
  { "1,000 pages": { atLeast: 0.9, atMost: 1.1 } },
);

// The fixed cost of a start would hide much at 1,000 pages, but not at 10,000.
report(
  "Start many pages, to the first response",
  await interleave({
    "1,000 pages": starting(1000),
    "100 pages": starting(100),
    "10,000 pages": starting(10_000),
  }, 7),
  { "100 pages": { atLeast: 0.1 }, "10,000 pages": { atMost: 10 } },
);
