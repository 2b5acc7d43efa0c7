// Installs the last commit with npm, which is slow: run with `deno task test:install`.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path/join";
import { toFileUrl } from "@std/path/to-file-url";
import { blocksInMarkdown, filesShownIn } from "../../.ci/code_blocks.ts";
import {
  QUICK_STARTS,
  quickStartFiles,
  tryQuickStart,
} from "../quickstart/quick_starts.ts";
import { startServer } from "../quickstart/server_process.ts";
import { ROOT, runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";

const SHARED_MODULES = `
  const all = await import("@bedstead/bedstead");
  for (const name of ["ioc", "config", "efan", "xtra", "pillow", "formbean"]) {
    const library = await import("@bedstead/bedstead/" + name);
    console.log(Object.keys(library).every((key) => library[key] === all[key]));
  }`;

async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await new Deno.Command(command, {
    cwd,
    args,
    env: { NO_COLOR: "1" },
  }).output();
  const decoder = new TextDecoder();
  assertEquals(code, 0, decoder.decode(stdout) + decoder.decode(stderr));
  return decoder.decode(stdout);
}

function npmInstall(cwd, source) {
  return run(cwd, "npm", "install", "--no-audit", "--no-fund", source);
}

/** Installs Bedstead in a new project that holds the quick starts, and tries them. */
async function tryInstalled(t, source) {
  using project = tempFolder({
    ...quickStartFiles(),
    "package.json": '{ "type": "module" }',
    "shared_modules.js": SHARED_MODULES,
  });
  const cwd = project.path;
  const deno = (...args) => run(cwd, Deno.execPath(), ...args);
  await npmInstall(cwd, source);

  const names = Object.keys(QUICK_STARTS);
  await t.step("the quick starts type-check", async () => {
    await deno("check", "--no-remote", ...names);
  });
  for (const name of names) {
    await t.step(name, () => tryQuickStart(name, cwd, ["--no-remote"]));
  }
  await t.step("the entry points share their modules", async () => {
    const same = await deno("run", "-R", "shared_modules.js");
    assertEquals(same, "true\n".repeat(6));
  });
  await t.step(
    "on Node, every entry point but efan says that it needs Deno",
    async () => {
      const program = `
      for (const name of ["", "/pillow", "/ioc", "/config", "/xtra", "/formbean", "/cli"]) {
        await import("@bedstead/bedstead" + name).catch((error) => console.log(error.message));
      }`;
      assertMatch(
        await run(cwd, "node", "--input-type=module", "-e", program),
        /^(Cannot load Bedstead: it needs Deno .*\n){7}$/,
      );
    },
  );
  await t.step("on Node, templates render", async () => {
    project.write("link.html.efan", '<a href="/<%= ctx %>"><%= ctx %></a>');
    const program = `
      const { Efan } = await import("@bedstead/bedstead/efan");
      const efan = new Efan();
      console.log(efan.render("<%= ctx + 1 %>", 1), await efan.renderFile("link.html.efan", "<"));`;
    assertEquals(
      await run(cwd, "node", "--input-type=module", "-e", program),
      '2 <a href="/&lt;">&lt;</a>\n',
    );
  });
  await t.step("the manual comes with it", () => {
    const path = join(cwd, "node_modules/@bedstead/bedstead/docs/tutorial.md");
    assertStringIncludes(Deno.readTextFileSync(path), "# Tutorial");
  });
  await t.step("every command finds its part of the bundle", async () => {
    const cli = (...args) =>
      deno("run", "-A", "npm:@bedstead/bedstead/cli", ...args);
    assertStringIncludes(await cli("routes", "pillow/main.ts"), "/table/*");
    assertStringIncludes(
      await cli("services", "pillow/main.ts"),
      "pillow.Routes",
    );
    await cli("init", "fresh");
    const { imports } = JSON.parse(
      Deno.readTextFileSync(join(cwd, "fresh/deno.json")),
    );
    assertMatch(imports["@bedstead/bedstead"], /^npm:@bedstead\/bedstead@\^\d/);
    const fresh = join(cwd, "fresh");
    assertStringIncludes(
      await run(fresh, Deno.execPath(), "task", "test", "--no-check"),
      "2 passed",
    );
  });
  await t.step("the declarations pass the type tests", () => tryTypes(project));
  await t.step("check finds a mistake in a template", () => tryCheck(project));
}

/** Their `@ts-expect-error` lines fail if a declaration is lost and becomes `any`. */
async function tryTypes(project) {
  // They must be those of the commit that was installed.
  using clone = await freshClone();
  const copy = (from, to) =>
    project.write(to, Deno.readFileSync(join(clone.path, from)));
  for (const { name } of Deno.readDirSync(join(clone.path, "tests/types"))) {
    copy(`tests/types/${name}`, `types/${name}`);
  }
  copy("npm/std/testing/types.ts", "assert_type.ts");
  const imports = { "@std/testing/types": "./assert_type.ts" };
  project.write("import_map.json", JSON.stringify({ imports }));
  const { redis } =
    JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).imports;
  await npmInstall(project.path, redis.slice("npm:".length));
  const args = ["check", "--import-map=import_map.json", "types"];
  await run(project.path, Deno.execPath(), ...args);
}

async function tryCheck(project) {
  const check = () =>
    runDeno(
      ["run", "-A", "npm:@bedstead/bedstead/cli", "check", "pillow/main.ts"],
      { cwd: project.path },
    );
  const right = await check();
  assertEquals(right.code, 0, right.stdout + right.stderr);

  project.write("pillow/Table.efan", "<p>\n<%= pageMeta.pageUrll %></p>");
  const { code, stdout, stderr } = await check();
  assertEquals(code, 1);
  assertMatch(stdout + stderr, /Table\.efan:2/);
  assertStringIncludes(stdout + stderr, "pageUrll");
}

async function followTutorial(tarball) {
  const text = Deno.readTextFileSync(`${ROOT}docs/tutorial.md`);
  const json = blocksInMarkdown(text).findLast(({ language }) =>
    language === "json"
  );
  using project = tempFolder({ ...filesShownIn(text), "deno.json": json.code });
  const setUp = /^```sh\n([^]*?)^```/m.exec(text)[1];
  for (const command of setUp.match(/\bnpm [^&#\n]+/g)) {
    const words = command.trim().split(" ")
      .map((word) => word.endsWith(".tgz") ? tarball : word);
    await run(project.path, ...words);
  }
  const task = (name) => run(project.path, Deno.execPath(), "task", name);
  await task("check");
  assertMatch(await task("test"), /ok \| [1-9]\d* passed/);
}

async function freshClone() {
  const clone = tempFolder();
  await run(clone.path, "git", "clone", "--quiet", ROOT, ".");
  return clone;
}

Deno.test("in a fresh clone, npm start serves the helpdesk until SIGTERM", async () => {
  using clone = await freshClone();
  await using server = await startServer("npm", {
    args: ["start"],
    cwd: clone.path,
  });
  const response = await fetch(server.origin);
  assertStringIncludes(await response.text(), "<h1");
  assertEquals(response.status, 200);
});

Deno.test("Bedstead works when installed from the tarball of npm pack", async (t) => {
  using clone = await freshClone();
  const [{ filename }] = JSON.parse(
    await run(clone.path, "npm", "pack", "--json"),
  );
  const tarball = join(clone.path, filename);
  await tryInstalled(t, tarball);
  await t.step(
    "the tutorial passes its check and its test",
    () => followTutorial(tarball),
  );
});

Deno.test("Bedstead works when installed from a git URL", (t) =>
  tryInstalled(t, `git+${toFileUrl(ROOT).href.slice(0, -1)}`));
