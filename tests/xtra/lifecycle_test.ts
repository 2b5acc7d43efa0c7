import { Config } from "@bedstead/bedstead/config";
import { html, raw } from "@bedstead/bedstead/efan";
import { inject } from "@bedstead/bedstead/ioc";
import {
  AfterRender,
  BeforeRender,
  EfanComponent,
  InitRender,
  Template,
} from "@bedstead/bedstead/xtra";
import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { start } from "./registry.ts";

const turn = (value?) => new Promise((done) => setTimeout(done, 1, value));

Deno.test("a component gets services, config and fresh state for each render", async () => {
  class Visitor {
    name = "nobody";
  }
  @Template("<%= shop %> <%= visitor.name %> <%= ++count %> <%= this.count %>")
  class Welcome extends EfanComponent {
    visitor = inject(Visitor);
    count = 0;
    @Config({ id: "shop" })
    shop;
  }
  await using app = await start([Welcome], {
    config: { shop: "Deli" },
    setUp(builder) {
      builder.addScope("visit");
      builder.addService(Visitor).withScope("visit");
    },
  });
  const visit = (name) =>
    app.registry.rootScope.createChild("visit", async () => {
      inject(Visitor).name = await turn(name);
      return await app.render(Welcome);
    });
  assertEquals(await Promise.all([visit("Ada"), visit("Bo")]), [
    "Deli Ada 1 1",
    "Deli Bo 1 1",
  ]);
});

for (const [kind, give] of [["plain", (value) => value], ["async", turn]]) {
  Deno.test(`${kind} hooks skip, loop and change the buffer`, async () => {
    @Template("<%= give(pass) %>")
    class Count extends EfanComponent {
      give = give;
      pass = 0;
      #last = 0;

      @InitRender()
      begin(last) {
        this.#last = last;
        return give(last > 0);
      }

      @BeforeRender()
      open(buffer) {
        buffer.add("<").add(give(html`<i>`));
        return give(++this.pass !== 2);
      }

      @AfterRender()
      close(buffer) {
        if (this.pass < this.#last) return give(false);
        const text = `${buffer}`;
        buffer.clear().add(raw(`[${text}]`));
        return give();
      }
    }
    @Template("a<%= app.renderCount(3) %>b<%= app.renderCount(0) %>c")
    class Outer extends EfanComponent {}
    await using app = await start([Count, Outer]);
    assertEquals(await app.render(Outer), "a[&lt;<i>1&lt;<i>&lt;<i>3]bc");
    assertEquals(await app.render(Count, 0), "");
  });
}

Deno.test("hooks are found by name, and an override stays a hook", async () => {
  @Template("<%= steps %>", "txt.efan")
  class Base extends EfanComponent {
    steps = [];

    @InitRender()
    begin() {
      this.steps.push("base");
    }

    beforeRender() {
      this.steps.push("before");
    }

    afterRender = (buffer) => void buffer.add("<after>");
  }
  class Sub extends Base {
    override begin() {
      this.steps.push("sub");
      return "ignored";
    }
  }
  await using app = await start([Base, Sub]);
  assertEquals(await app.render(Sub), "subbefore<after>");
});

Deno.test("two hooks of one kind stop the start", async () => {
  @Template("")
  class Base extends EfanComponent {
    @InitRender()
    one() {}
  }
  class Sub extends Base {
    @InitRender()
    two() {}
  }
  await assertRejects(
    () => start([Sub]),
    Error,
    '@InitRender() is on "one", "two"',
  );
});

Deno.test("renderTemplate() beats a file, and gives text or markup", async () => {
  class Own extends EfanComponent {
    initRender(output) {
      this.output = output;
    }

    override renderTemplate() {
      return this.output;
    }
  }
  @Template("<%= app.renderOwn(output) %>")
  class Outer extends Own {
    override renderTemplate() {
      return html`<p>${this.renderComponent(Own, this.output)}</p>`;
    }
  }
  await using app = await start([Own, Outer], {
    files: { "Own.efan": "file" },
  });
  assertEquals(await app.render(Own, "<&>"), "<&>");
  assertEquals(await app.render(Outer, "<"), "<p>&lt;</p>");
  assertEquals(await app.render(Outer, turn("<")), "<p>&lt;</p>");
  assertEquals(await app.render(Outer, turn(html`<br>`)), "<p><br></p>");
});

Deno.test("an after hook that never ends is stopped", async () => {
  @Template("x")
  class Spin extends EfanComponent {
    afterRender() {
      return false;
    }
  }
  await using app = await start([Spin]);
  await assertRejects(
    () => app.render(Spin),
    RangeError,
    'Cannot render "Spin": "afterRender" returned false 10000 times',
  );
});

Deno.test("a response thrown by a nested hook passes through unwrapped", async () => {
  const response = new Response();
  @Template("")
  class Guard extends EfanComponent {
    async initRender() {
      throw await turn(response);
    }
  }
  @Template("<%= app.renderGuard() %>")
  class Outer extends EfanComponent {}
  await using app = await start([Guard, Outer]);
  assertStrictEquals(await app.render(Outer).catch((e) => e), response);
});
