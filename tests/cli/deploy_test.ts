import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { until } from "../http/web_app.ts";
import { runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { filesIn, startServer } from "./command.ts";
import { starterApp } from "./starter.ts";

/** The starter, with a template that imports a module of its own. */
async function appWithImport() {
  const app = await starterApp();
  app.write("pages/shout.ts", "export const shout = (s: string) => `${s}!`;");
  app.edit(
    "pages/Index.efan",
    '<%= app.renderLayout("Guestbook"',
    '<%? import { shout } from "./shout.ts" %><%= app.renderLayout(shout("Hi")',
  );
  return app;
}

async function assertServesAll(origin: string) {
  const page = await (await fetch(origin)).text();
  assertStringIncludes(page, "<h1>Hi!</h1>");
  assertStringIncludes(page, "Your name");
  const css = await (await fetch(`${origin}/site.css`)).text();
  assertStringIncludes(css, "color-scheme");
}

Deno.test("a moved app runs from another folder, with only the net and its own files", async () => {
  using moved = tempFolder();
  using elsewhere = tempFolder();
  {
    using app = await appWithImport();
    for (const [name, text] of Object.entries(filesIn(app.path))) {
      moved.write(name, text);
    }
  }
  const entry = `${moved.path}/start.ts`;
  moved.write(
    "start.ts",
    `import { app } from "./main.ts";
    await app.with({ config: { host: "127.0.0.1", port: Deno.args[0] } }).serve();`,
  );
  const permissions = ["--allow-net", `--allow-read=${moved.path}`];
  await using server = await startServer(
    ["run", "--no-prompt", "--no-lock", ...permissions, entry, "$PORT"],
    { cwd: elsewhere.path },
  );
  await assertServesAll(server.origin);
});

Deno.test({
  name:
    "under deno serve --parallel, each thread finishes its requests and shuts down",
  ignore: Deno.build.os === "windows",
  async fn() {
    using app = await appWithImport();
    app.write(
      "serve.ts",
      `import { Route, Routes, Text } from "@bedstead/bedstead";
      import { app } from "./main.ts";
      const slow = new Route("/slow", async () => {
        console.log("WAITING");
        await new Promise((resolve) => setTimeout(resolve, 500));
        return Text.fromPlain("done");
      });
      export default app.with({ modules: [{ defineServices(builder) {
        builder.contributeToServiceType(Routes, (config) => config.add(slow));
        builder.onRegistryShutdown((config) => config.add(() => console.log("DOWN")));
      } }] });`,
    );
    await using server = await startServer(
      "serve --parallel --no-prompt --allow-net --allow-read=. --host 127.0.0.1 --port $PORT serve.ts"
        .split(" "),
      { cwd: app.path, env: { DENO_JOBS: "2" } },
    );
    const count = (word: string) => server.log.split(word).length - 1;
    await until(() => count("Started in") === 2);
    await assertServesAll(server.origin);
    const slow = fetch(`${server.origin}/slow`);
    await until(() => count("WAITING") === 1);
    server.child.kill("SIGTERM");
    assertEquals(await (await slow).text(), "done");
    assertEquals((await server.child.status).code, 0);
    await until(() => count("DOWN") === 2);
  },
});

// "deno compile" downloads its runtime, "denort". Without one, the Deno binary
// stands in: the files are gathered and embedded, but the result cannot run them.
const denort = Deno.env.get("DENORT_BIN");

Deno.test(
  `the compile task embeds the app${
    denort ? ", and the binary serves it" : "'s folders"
  }`,
  async () => {
    using elsewhere = tempFolder();
    const command = `${elsewhere.path}/app`;
    {
      using app = await appWithImport();
      const args = app.task("compile").map((arg) =>
        arg.replace("dist/app", command)
      );
      const { code, stderr } = await runDeno(
        args.toSpliced(1, 0, "--no-check"),
        {
          cwd: app.path,
          env: { DENORT_BIN: denort ?? Deno.execPath() },
        },
      );
      assertEquals(code, 0, stderr);
    }
    const binary = Buffer.from(Deno.readFileSync(command).buffer);
    const embedded = [
      "Nobody has signed",
      "name.label =",
      "--accent:",
      "const shout = (s)",
    ];
    assertEquals(embedded.filter((text) => !binary.includes(text)), []);
    if (!denort) return;
    await using server = await startServer(
      [],
      { cwd: elsewhere.path },
      command,
    );
    await assertServesAll(server.origin);
  },
);
