import {
  ConfigError,
  html,
  HttpRedirect,
  HttpResponse,
  HttpSession,
  inject,
  Route,
} from "@bedstead/bedstead";
import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { browserTest } from "../support/browser.ts";
import { CookieJar, SECRET, sessionApp, Visitor } from "./session_app.ts";
import { originOf, until, webApp } from "./web_app.ts";

Deno.test("an answer that used the session is private, whatever else it says", async () => {
  let asked;
  await using app = sessionApp({}, {
    run(session) {
      if (asked) inject(HttpResponse).headers.set("cache-control", asked);
      return session.get("user");
    },
  });
  const cacheControl = async (path) =>
    (await app.fetch(path)).headers.get("cache-control");
  assertEquals(await cacheControl("/plain"), null);
  for (
    const [given, sent] of [
      [undefined, "private"],
      ["public, max-age=60, s-maxage=600", "private, max-age=60"],
      ['private="set-cookie, x", no-cache', "private, no-cache"],
    ]
  ) {
    asked = given;
    assertEquals(await cacheControl("/run"), sent);
  }
});

Deno.test("other applications' cookies of the same name do not hide ours", async () => {
  await using app = sessionApp();
  await using other = sessionApp({ "pillow.session.secret": "x".repeat(32) });
  const [ann, stranger] = [new Visitor(), new Visitor()];
  await ann.get(app, "/login/Ann");
  await stranger.get(other, "/login/Bob");
  for (
    const cookie of [
      `session=neighbour; ${stranger.cookie}; ${ann.cookie}`,
      `${ann.cookie}; session=`,
    ]
  ) assertEquals(await new Visitor(cookie).get(app, "/user"), "Ann");
});

Deno.test("pillow.session.sameSite sets the cookie's attribute, and is checked", async () => {
  for (
    const [given, sent] of [["strict", /SameSite=Strict/], [
      "None",
      /Secure.*SameSite=None/,
    ]]
  ) {
    await using app = sessionApp({ "pillow.session.sameSite": given });
    const ann = new Visitor();
    for (const path of ["/login/Ann", "/logout"]) {
      await ann.get(app, path);
      assertMatch(ann.lastSet, sent);
    }
  }
  await assertRejects(
    () => sessionApp({ "pillow.session.sameSite": "Loose" }).start(),
    ConfigError,
    'one of "Lax", "Strict", "None"',
  );
});

Deno.test("flash.now shows a value in this request alone, and starts no session", async () => {
  await using app = sessionApp({}, {
    run(session) {
      session.flash.now("notice", "Now");
      return session.flash.get("notice");
    },
  });
  const jar = new CookieJar();
  assertEquals([await jar.text(app, "/run"), jar.header], ["Now", ""]);
  await jar.text(app, "/flash/Earlier");
  assertEquals(await jar.text(app, "/run"), "Now");
  assertEquals(await jar.text(app, "/notice"), "<p></p>");
});

function shop(config = {}) {
  const session = () => inject(HttpSession);
  const home = HttpRedirect.afterPost("/account");
  return webApp([
    new Route("/login", () => (session().set("user", "Ann"), home)),
    new Route(
      "/paid",
      () => (session().flash.set("notice", "Paid"), home),
      "POST",
    ),
    new Route("/logout", () => (session().delete(), html`<p>Goodbye`), "POST"),
    new Route(
      "/account",
      () =>
        html`
          <p>${session().get("user")} ${session().flash.get("notice")}</p>
          <form method="post" action="/logout"><button>Log out</button></form>
        `,
    ),
  ], { config: { "pillow.session.secret": SECRET, ...config } });
}

browserTest(
  "a trusted site's post adds to the session that it could not see",
  async (page) => {
    await using bank = webApp([
      new Route(
        "/",
        () =>
          html`<form method="post" action="${origin}/paid"><button>Pay</button></form>`,
      ),
    ]);
    const bankOrigin = (await originOf(bank)).replace("127.0.0.1", "localhost");
    await using app = shop({ "pillow.trustedOrigins": bankOrigin });
    const origin = await originOf(app);
    await page.goto(`${origin}/login`);
    await page.goto(bankOrigin);
    await page.click("button");
    assertEquals(await page.innerText("p"), "Ann Paid");
    await page.reload();
    assertEquals(await page.innerText("p"), "Ann");
    const cookies = await page.context().cookies();
    assertEquals(
      cookies.map(({ name }) => name),
      ["session"],
    );
  },
);

browserTest(
  "after a logout, Back does not show the private page",
  async (page) => {
    await using app = shop();
    await page.goto(`${await originOf(app)}/login`);
    assertEquals(await page.innerText("p"), "Ann");
    await page.click("button");
    await page.waitForURL(/logout/);
    // Playwright loses track of a page that comes from the back-forward cache.
    const tab = await page.context().newCDPSession(page);
    const run = async (expression) =>
      (await tab.send("Runtime.evaluate", { expression })).result.value;
    await run("setTimeout(() => history.back())");
    // A question that is put while the page changes fails.
    await until(() => run("document.forms.length").catch(() => 0));
    assertEquals(await run("document.querySelector('p').innerText"), "");
  },
  { ignoreDefaultArgs: ["--disable-back-forward-cache"] },
);
