import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as b from "@bedstead/bedstead";
import * as fc from "fast-check";
import { answer, outcome, site } from "./site.ts";

const { PageQuery, z } = b;

class Owner {
  constructor(readonly id: string) {}
}

@b.Page()
@b.Template("<%= JSON.stringify(seen) %>", "txt.efan")
class Pets extends b.EfanComponent {
  @PageQuery()
  q = "any";
  @PageQuery(z.int().min(1))
  page = 1;
  @PageQuery(z.array(z.string()), { name: "tag" })
  tags = [];
  @PageQuery(z.set(z.int()))
  ages;
  @PageQuery(z.enum(["name", "age"]).catch("name"))
  sort;
  @PageQuery(Owner)
  owner;
  @PageQuery(z.array(z.instanceof(Owner)))
  sitters;
  seen;

  initRender() {
    this.seen = { ...this, ages: this.ages && [...this.ages] };
  }

  @b.PageEvent({ httpMethod: "POST" })
  onFeed() {
    return b.inject(b.PageMeta).redirectAfterPost();
  }

  @b.PageEvent()
  onLinks() {
    const meta = b.inject(b.PageMeta);
    return b.Text.fromJsonObj([
      meta.pageUrl,
      meta.eventUrl("feed"),
      meta.withQuery({ page: 3, q: undefined }).pageUrl,
      b.inject(b.Pages).get(Pets).pageUrl,
    ]);
  }
}

const petSite = () =>
  site([Pets], {
    define: (builder) =>
      builder.contributeToServiceType(b.ValueEncoders, (config) => {
        config.set(Owner, {
          toClient: ({ id }) => id,
          toValue: (id) =>
            Promise.resolve(id === "nobody" ? undefined : new Owner(id)),
        });
      }),
  });
const json = async (app, path) => await (await app.fetch(path)).json();
const INITIAL = { q: "any", page: 1, tags: [], sort: "name" };

Deno.test("query fields are filled before the init hook, and absent or blank ones keep their values", async () => {
  await using app = petSite();
  assertEquals(await json(app, "/pets"), INITIAL);
  assertEquals(await json(app, "/pets?q=&page=+&tag=&owner=&tags=x"), INITIAL);
  assertEquals(
    await json(
      app,
      "/pets?q=old&q=cat&page=2&tag=a,b&tag=[c&ages=3&ages=3&sort=x&owner=7&sitters=8",
    ),
    {
      q: "cat",
      page: 2,
      tags: ["a,b", "[c"],
      ages: [3],
      sort: "name",
      owner: { id: "7" },
      sitters: [{ id: "8" }],
    },
  );
});

Deno.test("a parameter that does not convert is a 400 that names it", async () => {
  await using app = petSite();
  for (
    const query of [
      "page=0",
      "page=two",
      "owner=nobody",
      "ages=1&ages=x",
      "sitters=nobody",
    ]
  ) {
    const text = await answer(
      app.fetch(`/pets?${query}`, { headers: { accept: "text/plain" } }),
    );
    assertEquals(text.slice(0, 3), "400");
    assertStringIncludes(text, `parameter "${query.split("=")[0]}" must be`);
  }
});

Deno.test("a 400 says in plain words what the parameter must be", async () => {
  for (
    const [type, text, wanted] of [
      [z.int().min(1), "0", "a number of at least 1"],
      [z.number().lt(5), "5", "a number of less than 5"],
      [z.int(), "1.5", "a whole number"],
      [z.string().length(1), "ab", "text of exactly 1 character"],
      [z.email(), "ada", "an email address"],
      [z.url(), "ada", "an absolute URL"],
      [z.enum(["up", "down"]), "left", 'one of "up", "down"'],
      [z.array(z.int()).min(2), "1", "a list of at least 2 items"],
      [z.array(z.int().max(3)), "4", "a number of at most 3"],
      [z.int().min(1, "Count from 1"), "0", "a valid value (Count from 1)"],
    ]
  ) {
    @b.Page()
    @b.Template("")
    class Find extends b.EfanComponent {
      @PageQuery(type)
      n;
    }
    await using app = site([Find]);
    const headers = { accept: "application/json" };
    const response = await app.fetch(`/find?n=${text}`, { headers });
    assertEquals(
      (await response.json()).detail,
      `The query parameter "n" must be ${wanted}`,
    );
  }
});

Deno.test("the page's own URLs carry the declared parameters that came, and no others", async () => {
  await using app = petSite();
  assertEquals(await json(app, "/pets/links?utm=x&tag=a&q=b+c&page="), [
    "/pets?q=b+c&tag=a",
    "/pets/feed?q=b+c&tag=a",
    "/pets?page=3&tag=a",
    "/pets",
  ]);
  assertEquals(
    await outcome(app, "/pets/feed?page=2&utm=x", "POST"),
    "303 /pets?page=2",
  );
});

Deno.test("any values survive the trip through withQuery", async () => {
  await using app = petSite();
  const pets = (await app.start()).rootScope.serviceByType(b.Pages).get(Pets);
  const text = fc.string({ unit: fc.constantFrom(...'a &=+%#?,["é/\n😀') })
    .filter((s) => s.trim() !== "");
  const values = fc.record({
    q: text,
    page: fc.integer({ min: 1 }),
    tags: fc.array(text),
    id: text,
  });
  await fc.assert(
    fc.asyncProperty(values, async ({ id, ...rest }) => {
      const { pageUrl } = pets.withQuery({ ...rest, owner: new Owner(id) });
      assertEquals(await json(app, pageUrl), {
        ...INITIAL,
        ...rest,
        owner: { id },
      });
    }),
    { seed: 18, numRuns: 50 },
  );
});

Deno.test("withQuery refuses an unknown field, and warns once of a value that cannot convert", async () => {
  await using app = petSite();
  const pets = (await app.start()).rootScope.serviceByType(b.Pages).get(Pets);
  assertThrows(
    () => pets.withQuery({ pgae: 1 }),
    TypeError,
    'Did you mean "page"?',
  );
  assertThrows(() => pets.withQuery({ tag: [] }), TypeError, '"tags"');
  pets.withQuery({ page: "two" }).withQuery({ page: 0, sort: "x" });
  assertEquals(app.log.length, 1);
  assertStringIncludes(app.log[0], 'a 400: "page" must be');
});

Deno.test("two fields for one parameter stop the start", async () => {
  @b.Page()
  @b.Template("")
  class Twice extends b.EfanComponent {
    @PageQuery()
    q = "";
    @PageQuery({ name: "q" })
    search = "";
  }
  await using app = site([Twice]);
  await assertRejects(
    () => app.start(),
    Error,
    'both take the query parameter "q"',
  );
});
