import type { Answer } from "./connection.ts";
import { form, upload } from "./messages.ts";
import { Visitor } from "./visitor.ts";

/** A visitor that knows what its session should hold. */
export class Customer extends Visitor {
  total = 0;
  notice = "";
}

/** Makes one request, and throws unless the answer is right. */
type Step = (customer: Customer, tag: string, serial: number) => Promise<void>;

/** A kind of request, and how many in a hundred are of it. */
export interface Kind {
  readonly name: string;
  readonly share: number;
  readonly step: Step;
}

export function tagFor(serial: number): string {
  return `tag${serial}x`;
}

function wrong({ head, body }: Answer, wanted: string): Error {
  return new Error(`Expected ${wanted}, but got\n${head}${body}`.slice(0, 900));
}

function expect(answer: Answer, status: number, body: string): void {
  if (answer.status === status && answer.body === body) return;
  throw wrong(answer, `${status} ${JSON.stringify(body)}`);
}

/** For a long answer: it must have these parts, and no tag but its own. */
function expectParts(
  answer: Answer,
  status: number,
  tag: string,
  parts: string[],
): void {
  const text = answer.head + answer.body;
  const right = answer.status === status &&
    parts.every((part) => text.includes(part)) &&
    (text.match(/tag\d+x/g) ?? []).every((found) => found === tag);
  if (!right) throw wrong(answer, `${status} with ${parts.join(", ")}`);
}

const page: Step = async (customer, tag, serial) => {
  const answer = await customer.ask(`GET /item/${serial}?from=${tag}`, tag);
  expect(answer, 200, `<main id="${tag}">Item ${serial}</main>`);
};

const account: Step = async (customer, tag) => {
  const text = customer.user + tag + tag + customer.notice;
  customer.notice = "";
  const answer = await customer.ask("GET /account", tag);
  expect(answer, 200, `<main id="${tag}">${text}</main>`);
};

const login: Step = async (customer, tag) => {
  const answer = await customer.ask("POST /login", tag, form(`name=${tag}`));
  customer.user = tag;
  expectParts(answer, 303, tag, ["location: /account", "set-cookie: session="]);
};

const goodForm: Step = async (customer, tag, serial) => {
  const body = form(`dish=${tag}&count=${serial}`);
  customer.total += serial;
  customer.notice = tag;
  const answer = await customer.ask("POST /orders", tag, body);
  expect(answer, 200, `${customer.user} ${tag} ${customer.total}`);
};

const badForm: Step = async (customer, tag, serial) => {
  const body = form(`dish=%3C${tag}&count=-${serial}&${tag}=1`);
  const headers = { "accept-language": `en-x-${serial}, fr;q=0.5` };
  const answer = await customer.ask("POST /orders", tag, body, headers);
  expectParts(answer, 200, tag, [
    `Only ${tag} is on the menu`,
    `value="&lt;${tag}"`,
    `value="-${serial}"`,
  ]);
};

const goodUpload: Step = async (customer, tag, serial) => {
  // Now and then a file is too large for one read.
  const content = `${tag}\r\n--`.repeat(serial % 31 ? 100 : 10_000);
  const answer = await customer.ask("POST /upload", tag, upload(tag, content));
  expect(answer, 200, `${tag} ${tag} ${tag}.txt ${content}`);
};

const stream: Step = async (customer, tag) => {
  const answer = await customer.ask("GET /events/2", tag);
  expect(answer, 200, `data: ${tag}\n\n`.repeat(2));
};

const error: Step = async (customer, tag) => {
  const answer = await customer.ask("GET /broken", tag);
  expect(answer, 500, "500 Internal Server Error\n");
};

const refusal: Step = async (customer, tag, serial) => {
  const [status, line, text, site] = ([
    [400, "POST /orders", `dish=%ZZ${tag}`, "same-origin"],
    [403, "POST /orders", `dish=${tag}&count=1`, "cross-site"],
    [405, `PUT /item/${serial}`, "", "same-origin"],
  ] as const)[serial % 3]!;
  const headers = { "sec-fetch-site": site };
  const answer = await customer.ask(line, tag, form(text), headers);
  expectParts(answer, status, tag, [`\r\n\r\n${status} `]);
};

const missing: Step = async (customer, tag, serial) => {
  const path = [`/${tag}`, `/item/${tag}`, `/${tag}/${tag}.css`][serial % 3];
  expect(await customer.ask(`GET ${path}`, tag), 404, `No ${tag}`);
};

/** Hangs up in a head, in a form, in a file, before the answer, or during it. */
const drop: Step = async (customer, tag, serial) => {
  const order = customer.compose("POST /orders", tag, form(`dish=${tag}`));
  const file = upload(tag, tag.repeat(1000));
  const connection = await customer.send(
    [
      order.slice(0, 40),
      order.slice(0, -3),
      customer.compose("POST /upload", tag, file).slice(0, -500),
      customer.compose("GET /account", tag),
      customer.compose("GET /events/Infinity", tag),
    ][serial % 5]!,
  );
  if (serial % 5 === 4) await connection.readThrough(`data: ${tag}\n\n`);
  customer.hangUp();
};

export const KINDS: readonly Kind[] = [
  { name: "pages", share: 36, step: page },
  { name: "pages with a session", share: 12, step: account },
  { name: "logins", share: 2, step: login },
  { name: "valid forms", share: 8, step: goodForm },
  { name: "invalid forms", share: 8, step: badForm },
  { name: "uploads", share: 5, step: goodUpload },
  { name: "streams", share: 2, step: stream },
  { name: "errors", share: 5, step: error },
  { name: "refusals", share: 4, step: refusal },
  { name: "404s", share: 15, step: missing },
  { name: "dropped connections", share: 3, step: drop },
];
