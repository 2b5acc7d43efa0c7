import { assertEquals } from "@std/assert";
import turbo from "@hotwired/turbo/dist/turbo.es2017-umd.js" with {
  type: "text",
};
import alpine from "alpinejs/dist/cdn.js" with { type: "text" };
import bootstrap from "bootstrap/dist/css/bootstrap.css" with { type: "text" };
import htmx2 from "htmx2/dist/htmx.js" with { type: "text" };
import htmx4 from "htmx4/dist/htmx.js" with { type: "text" };
import { blocksInMarkdown, filesShownIn } from "../../.ci/code_blocks.ts";
import { axeViolations, browserTest } from "../support/browser.ts";
import { followGuide, guideText } from "./guide.ts";

const GUIDE = "htmx-turbo-alpine";
const TITLE = `Say "<b>" & 'go'`;

function withScripts(htmx, { files, config } = {}) {
  return followGuide(GUIDE, {
    config,
    files: {
      "etc/web-static/htmx.js": htmx,
      "etc/web-static/turbo.js": turbo,
      "etc/web-static/alpine.js": alpine,
      ...files,
    },
  });
}

async function assertListed(page, titles) {
  await page.waitForFunction(
    (count) => document.querySelectorAll("li").length === count,
    titles.length,
  );
  assertEquals(await page.locator("li").allTextContents(), titles);
}

/** Has a task refused and then accepted, with no new load of the page. */
async function addTask(page, url) {
  await page.goto(url);
  await page.evaluate("globalThis.isSameLoad = true");
  for (const title of ["  x", TITLE]) {
    await page.getByLabel("Title").fill(title);
    await page.getByRole("button", { name: "Add" }).click();
    if (title !== TITLE) await page.getByText("at least 3").waitFor();
  }
  await assertListed(page, ["Buy figs", "Wash up", TITLE]);
  assertEquals(await page.getByLabel("Title").inputValue(), "");
  assertEquals(await page.evaluate("globalThis.isSameLoad"), true);
}

browserTest(
  "the guide's htmx page adds and searches in place",
  async (page) => {
    for (const htmx of [htmx2, htmx4]) {
      await using site = await withScripts(htmx);
      await addTask(page, `${await site.serve()}/htmx`);
      await page.getByLabel("Search").fill("figs");
      await assertListed(page, ["Buy figs"]);
    }
  },
);

browserTest("the guide's meta tag has htmx 2 show a 422", async (page) => {
  const text = guideText(GUIDE);
  const meta = blocksInMarkdown(text).find((each) => each.language === "html");
  const path = "pages/Htmx.efan";
  const template = filesShownIn(text)[path].replace(
    "<title>",
    `${meta.code}$&`,
  );
  await using site = await withScripts(htmx2, {
    files: { [path]: template },
    config: { "formbean.refusedStatus": 422 },
  });
  await addTask(page, `${await site.serve()}/htmx`);
});

browserTest("the guide's guard takes htmx to the login page", async (page) => {
  for (const htmx of [htmx2, htmx4]) {
    await using site = await followGuide("log-in", {
      files: {
        "etc/web-static/htmx.js": htmx,
        "etc/web-static/stale.html":
          '<script src="/htmx.js"></script><button hx-post="/account/token">Go</button>',
      },
    });
    const origin = await site.serve();
    await page.goto(`${origin}/stale.html`);
    await page.getByRole("button").click();
    await page.waitForURL(/\/login\?next=/);
    assertEquals(await page.locator("body > h1").textContent(), "Log in");
  }
});

browserTest(
  "the guide's Turbo page adds a task, and Alpine finds it",
  async (page) => {
    await using site = await withScripts(htmx4);
    const origin = await site.serve();
    await addTask(page, `${origin}/turbo`);
    await page.goto(`${origin}/alpine`);
    await page.getByLabel("Search").fill("<b>");
    await assertListed(page, [TITLE]);
  },
);

browserTest(
  "the guide's styled form shows its errors accessibly",
  async (page) => {
    await using site = await followGuide("style-a-form", {
      files: { "etc/web-static/bootstrap.min.css": bootstrap },
    });
    await page.goto(await site.serve());
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByRole("alert").waitFor();
    const messages = page.getByText("Price is required").filter({
      visible: true,
    });
    assertEquals(await messages.count(), 2);
    assertEquals(await axeViolations(page), []);
  },
);
