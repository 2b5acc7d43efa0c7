import * as b from "@bedstead/bedstead";
import { assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";

const { z } = b;

/** Starts an app, and keeps what it warns of. */
async function started(options) {
  const warnings: string[] = [];
  const logger = { debug() {}, info() {}, warn: (line) => warnings.push(line) };
  const listener = {
    defineServices: (builder) =>
      void builder.overrideServiceType(b.Logger).withBuilder(() => logger),
  };
  const app = b.createApp({ root: import.meta.url, ...options }).with({
    modules: [listener],
  });
  const pages = (await app.start()).rootScope.serviceByType(b.Pages);
  return { app, pages, warnings, [Symbol.asyncDispose]: () => app.shutdown() };
}

Deno.test("the start warns of a page that no request can reach", async () => {
  @b.Page() @b.Template("")
  class Hours extends b.EfanComponent {}
  @b.Page()
  class Pets {
    @b.PageEvent({ httpMethod: "post DELTE" })
    onRemove() {}
  }
  class Till {
    @b.PageEvent()
    onPay() {}
  }
  const routes = {
    defineServices: (builder) =>
      void builder.contributeToServiceType(
        b.Routes,
        (config) => config.add(new b.Route("/dav", () => {}, "PROPFIND GTE")),
      ),
  };
  await using site = await started({
    types: [Pets, Till],
    modules: [Hours, routes],
  });
  assertEquals(site.warnings.map((line) => line.split(/[,.] /)[0]), [
    '"Hours" is a page',
    '"DELTE" is no HTTP method',
    '"Till" has no @Page()',
    '"GTE" is no HTTP method',
  ]);
});

Deno.test("a link is warned of, once, exactly if it leads to a 404", async () => {
  const types = [
    Number,
    Boolean,
    String,
    Date,
    z.int().min(1).max(9),
    z.enum(["a", "1"]),
    z.string().min(2),
    z.int().catch(1),
    z.int().optional(),
    z.coerce.number(),
    z.union([z.int(), z.literal("a")]),
    z.array(z.int()),
  ];
  const values = fc.oneof(
    fc.integer({ min: -2, max: 12 }),
    fc.boolean(),
    fc.constantFrom("", "a", "red", "1.5", "2030-01-31", "a\nb"),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...types), values, async (type, value) => {
      @b.Page() @b.Template("")
      class Kettle extends b.EfanComponent {
        @b.PageContext(type)
        id;
      }
      await using site = await started({ types: [Kettle] });
      const [url] = [1, 2].map(() => site.pages.get(Kettle, [value]).pageUrl);
      const { status } = await site.app.fetch(url);
      assertEquals(site.warnings.length, status === 404 ? 1 : 0);
      assertEquals(site.warnings.join().includes("\n"), false);
    }),
    { seed: 16, numRuns: 120 },
  );
});

Deno.test("a link whose text is a promise or a plain object is warned of", async () => {
  @b.Page() @b.Template("")
  class Kettle extends b.EfanComponent {
    @b.PageContext()
    name;
  }
  for (const value of [Promise.resolve("tea"), { name: "tea" }]) {
    await using site = await started({ types: [Kettle] });
    assertMatch(site.pages.get(Kettle, [value]).pageUrl, /object/);
    assertMatch(site.warnings.join(), /must be text of its own/);
  }
});

Deno.test("making a link runs none of the application's checks", async () => {
  const asked = [];
  @b.Page()
  class Kettle {
    @b.PageEvent({
      context: [
        z.int().refine((n) => asked.push(n)),
        z.string().transform((s) => asked.push(s)),
      ],
    })
    onFill(_cups, _kind) {}
  }
  await using site = await started({ types: [Kettle] });
  site.pages.get(Kettle).eventUrl("fill", [1, "tea"]);
  assertEquals([asked, site.warnings], [[], []]);
  site.pages.get(Kettle).eventUrl("fill", ["many", "tea"]);
  assertMatch(
    site.warnings[0],
    /"Kettle.onFill" .* value 1 must be a number, but it is "many"/,
  );
});
