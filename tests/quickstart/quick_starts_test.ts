import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path/join";
import { browserTest } from "../support/browser.ts";
import { WITH_BEDSTEAD } from "../support/deno.ts";
import { FOLDER, QUICK_STARTS, serve, tryQuickStart } from "./quick_starts.ts";

for (const name of Object.keys(QUICK_STARTS)) {
  Deno.test(`the quick start ${name} does what its comments say, from another folder`, () =>
    tryQuickStart(name, FOLDER, WITH_BEDSTEAD));
}

browserTest("a browser books a table, wrong and then right", async (page) => {
  await using server = await serve({
    args: ["run", `--allow-read=${FOLDER}`, ...WITH_BEDSTEAD],
    script: join(FOLDER, "formbean.ts"),
  });
  await page.goto(server.origin);
  await page.getByLabel("Name").fill("Anonymous");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Sitting").selectOption("dinner");
  await page.getByRole("button").click();

  const invalid = page.locator("[aria-invalid=true]");
  assertEquals(await invalid.inputValue(), "Anonymous");
  assertStringIncludes(await page.innerText("form"), "We need a real name");

  await invalid.fill("Ada");
  await page.getByRole("button").click();
  await page.locator("form").waitFor({ state: "detached" });
  assertEquals(await page.innerText("body"), "2 for dinner, booked.");
  await page.close();
});
