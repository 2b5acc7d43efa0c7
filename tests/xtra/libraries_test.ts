import { EfanCompileError } from "@bedstead/bedstead/efan";
import { Logger, Pod } from "@bedstead/bedstead/ioc";
import {
  Abstract,
  EfanComponent,
  EfanLibraries,
  Template,
} from "@bedstead/bedstead/xtra";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { builderFor, start } from "./registry.ts";

@Abstract()
class Widget extends EfanComponent {}

class Button extends Widget {
  label = "";

  initRender(label, mark = "!") {
    this.label = label + mark;
  }
}

// As if from JSR: its files cannot be listed or read.
const widgets = new Pod({
  name: "widgets",
  root: "https://pods.invalid/widgets/mod.ts",
  types: [Widget, Button],
  resources: { "components/Button.efan": "<button><%= label %></button>" },
});

function withLibraries(...names) {
  return (builder) =>
    builder.contributeToServiceType(EfanLibraries, (config) => {
      for (const name of names) config.set(name, widgets);
    });
}

Deno.test("a pod that carries its templates as text is a library, under any names", async () => {
  @Template(
    '<%= ui.renderButton("a") %><% const { renderButton } = kit %><%= renderButton("b", "?") %>',
  )
  class Form extends EfanComponent {}
  await using app = await start([Form], { setUp: withLibraries("ui", "kit") });
  assertEquals(
    await app.render(Form),
    "<button>a!</button><button>b?</button>",
  );
});

Deno.test("a wrong name gets a hint", async () => {
  for (
    const [call, hint] of [
      ["renderbutton()", 'Did you mean "ui.renderButton"?'],
      ["ui.renderButon()", 'Did you mean "ui.renderButton"?'],
      ["app.renderButton()", 'Did you mean "ui.renderButton"?'],
      ["ui.renderWidget()", "It has renderButton"],
      ["titel", 'Did you mean "title"?'],
      ["secret", 'Declare it in "Form"'],
      ["ctx", "uses its members"],
    ]
  ) {
    @Template(`x\n<%= ${call} %>`)
    class Form extends EfanComponent {
      title = "";
      #secret = "";
    }
    await using app = await start([Form], { setUp: withLibraries("ui") });
    const error = await assertRejects(
      () => app.render(Form),
      EfanCompileError,
      hint,
    );
    assertEquals(error.line, 2);
  }
});

Deno.test("the methods of the libraries are logged, unless the registry is silent", async () => {
  async function logOf(builder) {
    const lines = [];
    builder.overrideServiceType(Logger)
      .withBuilder(() => ({ info: (line) => lines.push(line) }));
    await (await builder.build()).shutdown();
    return lines;
  }
  const listing = 'Components in "app":\n  app.renderButton(label, mark = "!")';
  assert((await logOf(builderFor(widgets))).includes(listing));
  assertEquals(await logOf(builderFor(widgets).silent()), []);
});

Deno.test("a bad library stops the start", async () => {
  await assertRejects(
    () => start([], { setUp: withLibraries("my-ui") }),
    Error,
    'Cannot add the library "my-ui"',
  );
  const twins = [0, 1].map(() => class Twin extends EfanComponent {});
  await assertRejects(
    () => start(twins),
    Error,
    'two of its components are called "Twin"',
  );
});
