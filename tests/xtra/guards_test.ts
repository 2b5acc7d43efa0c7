import { HttpRedirect } from "@bedstead/bedstead/pillow";
import {
  AfterRender,
  BeforeRender,
  EfanComponent,
  InitRender,
  Template,
} from "@bedstead/bedstead/xtra";
import { assertRejects, assertStrictEquals } from "@std/assert";
import { start } from "./registry.ts";

const HOOKS = {
  initRender: InitRender,
  beforeRender: BeforeRender,
  afterRender: AfterRender,
};

for (const [name, Hook] of Object.entries(HOOKS)) {
  Deno.test(`a decorated hook cannot silence an inherited ${name}`, async () => {
    @Template("")
    class Method extends EfanComponent {
      [name]() {}
    }
    class OverMethod extends Method {
      @Hook()
      load() {}
    }
    const reason = `"${name}" would never run`;
    await assertRejects(() => start([OverMethod]), Error, reason);

    @Template("")
    class Field extends EfanComponent {
      [name] = () => {};
    }
    class OverField extends Field {
      @Hook()
      load() {}
    }
    await using app = await start([OverField]);
    await assertRejects(() => app.render(OverField), TypeError, reason);
    await assertRejects(() => app.render(OverField), TypeError, reason);
  });

  Deno.test(`a response that ${name} returns ends the whole render`, async () => {
    let answer;
    @Template("secret")
    class Guard extends EfanComponent {
      [name]() {
        return answer;
      }
    }
    @Template("<%= app.renderGuard() %>")
    class Outer extends EfanComponent {}
    await using app = await start([Guard, Outer]);
    for (const response of [new Response(), HttpRedirect.afterPost("/login")]) {
      for (answer of [response, Promise.resolve(response)]) {
        assertStrictEquals(await app.render(Outer).catch((e) => e), response);
      }
    }
    answer = {};
    assertStrictEquals(await app.render(Outer), "secret");
  });
}
