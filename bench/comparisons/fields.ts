import { assertEquals } from "@std/assert";
import { FormBean, html, z } from "@bedstead/bedstead";
import { timeCalls, type Work } from "../harness/calls.ts";
import { LINEAR, report } from "../harness/report.ts";

function namesOf(count: number, name: (n: number) => string): string[] {
  return Array.from({ length: count }, (_, n) => name(n));
}

function byName<T>(
  names: string[],
  value: (n: number) => T,
): Record<string, T> {
  return Object.fromEntries(names.map((name, n) => [name, value(n)]));
}

async function accepting(count: number): Promise<Work> {
  const names = namesOf(count, (n) => `field${n}`);
  const schema = z.object(byName(names, () => z.int().min(0)));
  const posted = new URLSearchParams(byName(names, String));
  const work = async () => {
    const form = new FormBean(schema);
    return await form.validateForm(posted) ? form.createBean() : undefined;
  };
  assertEquals(await work(), byName(names, Number));
  return work;
}

/** The last field is wrong, and a page then renders each by its name. */
async function refusing(
  schema: z.ZodObject,
  names: string[],
  bean: Record<string, unknown>,
): Promise<Work> {
  const posted = new URLSearchParams(byName(names, String));
  posted.set(names.at(-1)!, "many");
  const work = async () => {
    const form = new FormBean(schema);
    await form.validateForm(posted);
    const fields = names.map((name) => form.renderField(name, bean));
    return html`${form.renderErrors()}${fields}`.toString();
  };
  const markup = await work();
  assertEquals(markup.match(/<input/g)?.length, names.length);
  assertEquals(markup.match(/aria-invalid/g)?.length, 1);
  return work;
}

function refusingFields(count: number): Promise<Work> {
  const names = namesOf(count, (n) => `field-${n}`);
  return refusing(
    z.object(byName(names, () => z.int())),
    names,
    byName(names, Number),
  );
}

function refusingRows(count: number): Promise<Work> {
  const names = namesOf(count, (n) => `rows[${n}].count`);
  const schema = z.object({
    rows: z.array(z.object({ count: z.int() })).max(count),
  });
  return refusing(schema, names, {
    rows: names.map((_, count) => ({ count })),
  });
}

const WORK = [
  ["Validate ten times the fields", "fields", accepting],
  [
    "Refuse ten times the fields, and render each by name",
    "fields",
    refusingFields,
  ],
  ["Refuse ten times the rows, and render each by name", "rows", refusingRows],
] as const;

for (const [title, unit, prepare] of WORK) {
  for (const count of [10, 100]) {
    const more = `${(count * 10).toLocaleString("en")} ${unit}`;
    report(
      title,
      await timeCalls({
        [`${count} ${unit}`]: await prepare(count),
        [more]: await prepare(count * 10),
      }),
      { [more]: LINEAR },
    );
  }
}
