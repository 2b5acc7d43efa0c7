import { percentDecoded } from "../../../base/percent_decoding.ts";
import { EfanError, type Html, html } from "../../../efan/mod.ts";
import { inject, IocError, RegistryMeta } from "../../../ioc/mod.ts";
import type { Exchange } from "../exchange.ts";
import { Text } from "../responses/text.ts";
import { causesOf } from "./causes.ts";
import { devLayout } from "./dev_layout.ts";
import { preferredForm } from "./preferred_form.ts";
import { type Facts, requestFacts } from "./request_facts.ts";
import {
  type Frame,
  framesOf,
  type Snippet,
  snippetOf,
} from "./stack_frames.ts";

/** All that is known about an error, in the form that the client prefers. */
export async function devErrorPage(
  exchange: Exchange,
  error: Error,
): Promise<Text | Html> {
  const [, ...causes] = causesOf(error);
  const form = preferredForm(exchange);
  if (form === "text") {
    return Text.fromPlain(
      `500 Internal Server Error\n\n${Deno.inspect(error)}\n`,
    );
  }
  if (form === "json") {
    return Text.fromJsonObj({
      status: 500,
      title: "Internal Server Error",
      detail: error.message,
      errors: [error, ...causes].map(toJson),
    });
  }

  const trail = [error, ...causes].find((each) => each instanceof IocError)
    ?.trail;
  const facts = Object.entries(await requestFacts(exchange));
  // deno-fmt-ignore
  return devLayout(exchange, 500, headlineOf(error), html`
<p class="kind">${error.name}</p>
<h1>${headlineOf(error)}</h1>
${renderOrigin(error)}
${causes.length > 0 ? html`<h2>Caused by</h2>${causes.map(renderCause)}` : ""}
${trail?.length ? renderTrail(trail) : ""}
<h2>Request</h2>
${facts.map(([title, entries]) => renderFacts(title, entries))}`);
}

function toJson(cause: unknown): object {
  if (!(cause instanceof Error)) return { message: Deno.inspect(cause) };
  const stack = framesOf(cause).map(({ name, location, line, column }) =>
    `${name} ${location}:${line}:${column}`.trim()
  );
  return { name: cause.name, message: cause.message, stack };
}

/** The message, without the parts that have a section of their own. */
function headlineOf(error: Error): string {
  if (error instanceof EfanError) return error.reason;
  const message = String(error.message);
  return (error instanceof IocError ? message.split("\nTrail:")[0] : message) ||
    "(no message)";
}

function renderCause(cause: unknown): Html {
  if (!(cause instanceof Error)) return html`<h3>${Deno.inspect(cause)}</h3>`;
  // deno-fmt-ignore
  return html`<p class="kind">${cause.name}</p><h3>${headlineOf(cause)}</h3>${renderOrigin(cause)}`;
}

/** The source and the application's frames. Libraries' frames are folded away. */
function renderOrigin(error: Error): Html {
  // Its own stack says no more than the trail does. The cause has the faulty line.
  if (error instanceof IocError && error.cause instanceof Error) return html``;
  const snippet = snippetOf(error);
  const frames = framesOf(error);
  const own = frames.filter((frame) => frame.own);
  // deno-fmt-ignore
  return html`${snippet && renderSnippet(snippet)}
${own.length > 1 ? renderFrames(own) : ""}
${frames.length > 0 ? html`<details><summary>Whole stack</summary>${renderFrames(frames)}</details>` : ""}`;
}

function renderSnippet({ location, line, rows }: Snippet): Html {
  // deno-fmt-ignore
  const code = rows.map(({ number, text }) =>
    number === line
      ? html`<mark class="row" data-line="${number}">${text}</mark>`
      : html`<span class="row" data-line="${number}">${text}</span>`
  );
  // deno-fmt-ignore
  return html`<figure class="card"><figcaption>${shortened(location)}:${line}</figcaption><pre>${code}</pre></figure>`;
}

function renderFrames(frames: readonly Frame[]): Html {
  // deno-fmt-ignore
  const items = frames.map(({ name, location, line, column, own }) =>
    html`<li class="${own ? "" : "faint"}">${name} <span class="faint">${shortened(location)}:${line}:${column}</span></li>`
  );
  // deno-fmt-ignore
  return html`<ol class="card">${items}</ol>`;
}

function renderTrail(trail: readonly string[]): Html {
  // deno-fmt-ignore
  return html`<h2>Injection trail, innermost first</h2>
<ol class="card trail">${trail.map((step) => html`<li>${step}</li>`)}</ol>`;
}

function renderFacts(title: string, facts: Facts): Html | undefined {
  if (facts.length === 0) return undefined;
  // deno-fmt-ignore
  return html`<h3>${title}</h3>
<dl class="card">${facts.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

/** A location as a path from the application's folder, if it is in there. */
function shortened(location: string): string {
  const root = inject(RegistryMeta).appPod?.root;
  const start = [root?.href, root && percentDecoded(root.pathname)]
    .find((each) => each && location.startsWith(each));
  return location.slice(start?.length ?? 0);
}
