import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { createApp, html, Route, Routes } from "@bedstead/bedstead";
import { axeViolations, browserTest } from "../support/browser.ts";
import { runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { startServer } from "./command.ts";
import { starterApp } from "./starter.ts";

browserTest("in dev, each kind of save reloads the open tab", async (page) => {
  using app = await starterApp();
  app.write("config.props", "motto = Welcome");
  app.edit(
    "components/Layout.ts",
    "{ EfanComponent }",
    "{ Config, EfanComponent }",
  );
  app.edit(
    "components/Layout.ts",
    "  title =",
    '@Config({ id: "motto" }) motto!: string; title =',
  );
  app.edit("components/Layout.efan", "</h1>", "</h1><p><%= motto %></p>");
  await using server = await startServer(app.task("dev"), {
    cwd: app.path,
    env: { APP_ENV: "dev" },
  });
  const shows = (text: string) => page.getByText(text).first().waitFor();
  await page.goto(server.origin);
  assertEquals(await axeViolations(page), []);

  app.edit("pages/Index.efan", "Nobody has signed", "No notes");
  await shows("No notes");
  app.edit("forms/Entry.props", "Your name", "Signature");
  await shows("Signature");
  app.edit("etc/web-static/site.css", "32rem", "320px");
  await page.waitForFunction(
    "getComputedStyle(document.querySelector('main')).maxWidth === '320px'",
  );
  app.edit("components/Layout.ts", "= title;", "= `The ${title}`;");
  await shows("The Guestbook");
  app.edit("config.props", "Welcome", "Come in");
  await shows("Come in");

  app.edit("pages/Index.efan", "<% }) %>", "<% } %>");
  await shows("Index.efan");
  // The app must also come back from a restart while the template is broken.
  const restarted = page.waitForEvent("load");
  app.edit("components/Layout.ts", "The ", "Our ");
  await restarted;
  await shows("Index.efan");
  app.write("pages/Index.efan", '<%= app.renderLayout("Repair") %>');
  await shows("Our Repair");
});

browserTest(
  "a save after a post shows the form again, and posts nothing",
  async (page) => {
    using app = await starterApp();
    await using server = await startServer(app.task("serve"), {
      cwd: app.path,
      env: { APP_ENV: "dev" },
    });
    await page.goto(server.origin);
    await page.getByLabel("Your name").fill(" ");
    await page.getByLabel("Your note").fill("Hello");
    await page.getByRole("button").click();
    await page.getByText("Your name is required").first().waitFor();
    assertEquals(await axeViolations(page), []);

    const methods = [];
    page.on("request", (request) => methods.push(request.method()));
    app.write("notes.db", "A write to a database is not a save");
    await page.waitForTimeout(300);
    assertEquals(methods, []);
    app.edit("pages/Index.efan", "Nobody has signed", "No notes");
    await page.getByText("No notes").waitFor();
    assertEquals([...new Set(methods)], ["GET"]);
  },
);

for (const env of ["dev", "prod", "test"]) {
  Deno.test(`in ${env}, the reload script is ${env === "dev" ? "in pages only" : "nowhere"}`, async () => {
    using folder = tempFolder();
    await using app = createApp({
      root: folder.url,
      silent: true,
      config: { env, port: 0, host: "127.0.0.1", "pillow.prefix": "/shop" },
      modules: [{
        defineServices: (builder) =>
          builder.contributeToServiceType(Routes, (config) => {
            config.add(new Route("/", html`<p>Hi</p>`));
          }),
      }],
    });
    const base = `http://127.0.0.1:${(await app.serve()).addr.port}/shop/`;
    const get = async (path: string, accept: string) =>
      await (await fetch(base + path, { headers: { accept } })).text();

    assertEquals(await get("", "*/*"), "<p>Hi</p>");
    assertEquals([
      (await get("", "text/html")).includes('src="/shop/_bedstead/reload.js'),
      (await get("_bedstead/reload.js", "*/*")).includes("WebSocket"),
    ], [env === "dev", env === "dev"]);
  });
}

Deno.test("only in dev is the live reload code loaded", async () => {
  using app = await starterApp();
  app.write(
    "probe.ts",
    `import { Session } from "node:inspector/promises";
    import { app } from "./main.ts";
    await (await app.fetch("/")).text();
    const session = new Session();
    session.connect();
    session.on("Debugger.scriptParsed", ({ params }) => console.log(params.url));
    await session.post("Debugger.enable");
    session.disconnect();`,
  );
  const loadedIn = async (APP_ENV: string) =>
    (await runDeno(["run", "-A", "probe.ts"], {
      cwd: app.path,
      env: { APP_ENV },
    })).stdout;
  assertStringIncludes(await loadedIn("dev"), "/pillow/dev/");
  const inProduction = await loadedIn("prod");
  assertStringIncludes(inProduction, "/pillow/http/");
  assert(!inProduction.includes("/pillow/dev/"));
});
