import { assertEquals } from "@std/assert";
import { report } from "../harness/report.ts";
import { interleave, type Measure } from "../harness/rounds.ts";
import { type Server, startServer } from "../harness/server.ts";
import { ON_SERVER_CORE, warmedUp } from "../harness/wrk.ts";

const SCRIPT = import.meta.resolve("../apps/many_pages.ts");

/** The page that was defined last, which a scan of the routes would find last. */
function lastPath(count: number): string {
  return `/section${(count - 1) % 10}/page${count - 1}/7`;
}

async function serve(
  count: number,
  under?: readonly string[],
): Promise<Server> {
  const args = [String(count)];
  const server = await startServer(SCRIPT, {
    path: lastPath(count),
    args,
    under,
  });
  try {
    assertEquals(server.firstBody, `<h1>Page ${count - 1}</h1><p>Item 7</p>`);
    return server;
  } catch (error) {
    await server[Symbol.asyncDispose]();
    throw error;
  }
}

function starting(count: number): Measure {
  return async () => {
    await using server = await serve(count);
    return server.startMicroseconds;
  };
}

{
  await using few = await serve(100, ON_SERVER_CORE);
  await using many = await serve(1000, ON_SERVER_CORE);
  report(
    "Serve the last of many pages",
    await interleave({
      "100 pages": await warmedUp(few.origin + lastPath(100)),
      "1,000 pages": await warmedUp(many.origin + lastPath(1000)),
    }, 15),
    { "1,000 pages": { atLeast: 0.9, atMost: 1.1 } },
  );
}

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
