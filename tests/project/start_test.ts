import { assertEquals } from "@std/assert";
import { ROOT, runDeno } from "../support/deno.ts";

Deno.test("an app serves a page without loading Node's process, which is slow to load", async () => {
  const program = `
    Object.defineProperty(globalThis, "process", {
      get: () => console.error(new Error("Read here").stack),
    });
    const { app } = await import("./examples/quickstart/pillow/main.ts");
    await using quiet = app.with({ silent: true, config: { host: "127.0.0.1", port: 0 } });
    const { addr } = await quiet.serve();
    const response = await fetch("http://127.0.0.1:" + addr.port + "/table/7");
    console.log((await response.text()).includes("Table 7"));`;
  const { stdout, stderr } = await runDeno(["eval", program], { cwd: ROOT });
  assertEquals({ stdout, stderr }, { stdout: "true\n", stderr: "" });
});
