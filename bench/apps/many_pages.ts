import {
  createApp,
  EfanComponent,
  Page,
  PageContext,
  Template,
  z,
} from "@bedstead/bedstead";

/** A page at `/section<n % 10>/page<n>/*`, with a template of its own. */
function pageNumbered(n: number): new () => EfanComponent {
  @Page({ url: `/section${n % 10}/page${n}` })
  @Template(`<h1>Page ${n}</h1><p>Item <%= item %></p>`)
  class Numbered extends EfanComponent {
    @PageContext(z.int())
    item!: number;
  }
  return Object.defineProperty(Numbered, "name", { value: `Page${n}` });
}

const count = Number(Deno.args[0]);
await createApp({
  root: import.meta.url,
  types: Array.from({ length: count }, (_, n) => pageNumbered(n)),
  silent: true,
}).serve();
