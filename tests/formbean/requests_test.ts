import {
  createApp,
  FormBean,
  html,
  HtmlInput,
  HttpRequest,
  inject,
  Route,
  Routes,
} from "@bedstead/bedstead";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT, runDeno, WITH_BEDSTEAD } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { elementsOf, formOf } from "./forms.ts";

class Note {
  @HtmlInput({ required: true })
  title;
  @HtmlInput({ type: "textarea" })
  text;
}

function appWith(handle, resources = {}, config = {}) {
  const module = {
    defineServices: (builder) =>
      void builder.contributeToServiceType(
        Routes,
        (config) => void config.add(new Route("/", handle, "GET POST")),
      ),
  };
  return createApp({
    root: "https://example.com/",
    modules: [module],
    resources,
    config,
    silent: true,
  });
}

async function showNote() {
  const form = new FormBean(Note);
  return await form.validateHttpRequest()
    ? html`Saved ${form.createBean().title}`
    : html`${form.renderErrors()}${form.renderBean()}`;
}

Deno.test("a GET is read from its query, and a POST from a body that was read before", async () => {
  await using app = appWith(async () => {
    const request = inject(HttpRequest);
    if (request.method === "POST") await request.body.form();
    return showNote();
  });
  assertEquals(await (await app.fetch("/?title=A")).text(), "Saved A");
  const body = new FormData();
  body.set("title", "B");
  assertEquals(
    await (await app.fetch("/?title=A", { method: "POST", body })).text(),
    "Saved B",
  );
});

Deno.test("a long text comes back with the error beside it", async () => {
  await using app = appWith(showNote);
  const text = "n".repeat(10_000);
  const page = await (await app.fetch("/", {
    method: "POST",
    body: new URLSearchParams({ text }),
  })).text();
  assertStringIncludes(page, `>${text}</textarea>`);
  assertStringIncludes(page, "Title is required");
});

Deno.test("messages follow Accept-Language, and the response says so", async () => {
  await using app = appWith(showNote, {
    "FormBean_de.props":
      "required.msg = ${label} fehlt\ntitle.label = Überschrift",
  });
  const responses = await Promise.all(
    ["de-DE,en;q=0.5", "en,de;q=0.5"].map((wanted) =>
      app.fetch("/", { headers: { "accept-language": wanted } })
    ),
  );
  assertStringIncludes(await responses[0].text(), "Überschrift fehlt");
  assertStringIncludes(await responses[1].text(), "Title is required");
  assertStringIncludes(responses[1].headers.get("vary"), "Accept-Language");
});

Deno.test("two forms in a request have distinct ids, the same in every request", async () => {
  await using app = appWith(() =>
    html`${new FormBean(Note).renderBean()}${new FormBean(Note).renderBean()}`
  );
  for (let round = 0; round < 2; round++) {
    const labels = elementsOf(await (await app.fetch("/")).text(), "label");
    assertEquals(labels.map(({ attrs }) => attrs.for), [
      "title",
      "text",
      "title-form2",
      "text-form2",
    ]);
  }
});

Deno.test("the quick start needs no permission to read", async () => {
  using folder = tempFolder({
    "quickstart.ts": Deno.readTextFileSync(
      `${ROOT}examples/quickstart/formbean.ts`,
    ),
    "main.ts": `
      import { app } from "./quickstart.ts";
      const body = new URLSearchParams("name=Ada&email=a@b&guests=3&sitting=lunch");
      console.log(await (await app.fetch("/book", { method: "POST", body })).text());
      await app.shutdown();`,
  });
  const { stdout, stderr } = await runDeno([
    "run",
    "--no-prompt",
    ...WITH_BEDSTEAD,
    `${folder.path}/main.ts`,
  ]);
  assert(stdout.includes("3 for lunch, booked."), stderr);
});

Deno.test("a file that one form has no field for is there for the next", async () => {
  class Photo {
    @HtmlInput(File, { maxSize: 5 })
    photo;
  }
  await using app = appWith(async () => {
    await new FormBean(Note).validateHttpRequest();
    const form = new FormBean(Photo);
    return await form.validateHttpRequest()
      ? html`${await form.createBean().photo.text()}`
      : html`${form.errors[0].message}`;
  });
  async function post(content) {
    const body = new FormData();
    body.set("photo", new File([content], "a.png"));
    return await (await app.fetch("/", { method: "POST", body })).text();
  }
  assertEquals(await post("small"), "small");
  assertEquals(await post("larger"), "Photo should be at most 5 bytes");
});

Deno.test("a file that the hook streams away is outside the memory budget, and no other is", async () => {
  const hooks = {
    away: async ({ stream }) => {
      await stream.pipeTo(new WritableStream());
      return new File([], "stored");
    },
    kept: () => {},
  };
  const config = { "pillow.body.memoryBudget": 10_000 };
  const statusOf = async (hook, field) => {
    await using app = appWith(
      async () => {
        const form = formOf(File);
        form.fileUploadHook = hook;
        return html`${await form.validateHttpRequest()}`;
      },
      {},
      config,
    );
    const body = new FormData();
    body.set(field, new File([new Uint8Array(50_000)], "a.bin"));
    const response = await app.fetch("/", { method: "POST", body });
    await response.body.cancel();
    return response.status;
  };
  assertEquals(await statusOf(hooks.away, "field"), 200);
  assertEquals(await statusOf(hooks.kept, "field"), 503);
  assertEquals(await statusOf(hooks.away, "stranger"), 503);
});
