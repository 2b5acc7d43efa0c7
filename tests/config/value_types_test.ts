import { ConversionError, ValueEncoders } from "@bedstead/bedstead/config";
import { IocError } from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { start } from "./registry.ts";

class Entity {
  constructor(readonly id) {}
}
class Ticket extends Entity {}
const redirect = new Response();

const { root } = await start({
  define: (b) =>
    b.contributeToServiceType(ValueEncoders, (c) =>
      c.set(Entity, {
        toClient: (entity) => `#${entity.id}`,
        async toValue(text) {
          if (text === "moved") throw redirect;
          if (text === "broken") throw new RangeError();
          return await (text === "#7" ? new Ticket(7) : undefined);
        },
      })),
});
const encoders = root.serviceByType(ValueEncoders);

Deno.test("text converts by its value type, or by its schema's base type", () => {
  for (
    const [type, text, expected] of [
      [String, " 007 ", " 007 "],
      [Number, " -1.50e1 ", -15],
      [Boolean, "false", false],
      [Boolean, " ON", true],
      [BigInt, "9007199254740993", 9007199254740993n],
      [URL, "https://a.test/", new URL("https://a.test/")],
      [Date, "2030-01-31", new Date("2030-01-31T00:00Z")],
      [Date, "2030-01-31T09:30", new Date("2030-01-31T09:30Z")],
      [Date, "2030-01-31T09:30+10:00", new Date("2030-01-30T23:30Z")],
      [z.int().min(1), "7", 7],
      [z.coerce.boolean(), "false", false],
      [z.int().optional(), " ", undefined],
      [z.int().nullable(), "", null],
      [z.int().default(2), "", 2],
      [z.int().catch(1), "junk", 1],
      [z.string().optional(), "", ""],
      [z.email().optional(), "", undefined],
      [z.enum({ low: 1, high: 2 }), "2", 2],
      [z.literal(true), "true", true],
      [z.union([z.int(), z.literal("all")]), "all", "all"],
      [z.union([z.int(), z.literal("all")]), "3", 3],
      [z.number().transform((n) => n * 2), "4", 8],
      [z.array(z.int()), "1, 2", [1, 2]],
      [z.array(z.int()), "", []],
      [z.array(z.string()), '["a,b"]', ["a,b"]],
      [z.object({ a: z.int() }), '{"a":1}', { a: 1 }],
      [z.instanceof(URL), "https://a.test/", new URL("https://a.test/")],
    ]
  ) assertEquals(encoders.toValue(type, text), expected, text);
});

Deno.test("text that would lose or invent something is refused", () => {
  for (
    const [type, ...texts] of [
      [
        Number,
        "",
        " ",
        "0x10",
        "1,5",
        "1e999",
        "NaN",
        "9007199254740993",
        "1 2",
      ],
      [z.coerce.number(), ""],
      [z.int(), "1.5", ""],
      [Boolean, "", "no", "2"],
      [BigInt, "", "1.0"],
      [URL, "/relative"],
      [Date, "", "01/02/2030", "2030-02-30", "1"],
      [Temporal.PlainDate, "2030-01-31T09:30", "2030-13-01"],
      [Temporal.PlainTime, "2030-01-31T09:30", "23:59:60"],
      [Temporal.PlainYearMonth, "2030-01-31"],
      [z.enum(["a"]), "A", ""],
      [z.array(z.string()), '["a"'],
    ]
  ) {
    for (const text of texts) {
      assertThrows(
        () => encoders.toValue(type, text),
        ConversionError,
        undefined,
        text,
      );
    }
  }
});

Deno.test("built-in values survive the trip to text and back", async () => {
  const dates = fc.date({
    noInvalidDate: true,
    min: new Date(-8e15),
    max: new Date(8e15),
  });
  const moments = dates.map((date) =>
    date.toTemporalInstant().toZonedDateTimeISO("UTC")
  );
  const values = fc.oneof(
    fc.string(),
    fc.boolean(),
    fc.bigInt(),
    dates,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    moments.chain((at) => {
      const date = at.toPlainDate();
      return fc.constantFrom(
        at,
        date,
        at.toInstant(),
        at.toPlainTime(),
        at.toPlainDateTime(),
        date.toPlainYearMonth(),
        date.toPlainMonthDay(),
      );
    }),
  );
  await fc.assert(
    fc.property(values, (value) => {
      const back = encoders.toValue(
        value.constructor,
        encoders.toClient(value),
      );
      assertStrictEquals(back.constructor, value.constructor);
      assertEquals(back.toJSON?.() ?? back, value.toJSON?.() ?? value);
    }),
    { seed: 5, numRuns: 1000 },
  );
});

Deno.test("an encoder serves subclasses, may be async, and may throw a response", async () => {
  assertEquals(
    [new Ticket(7), null, undefined].map((value) => encoders.toClient(value)),
    ["#7", "", ""],
  );
  assertEquals(await encoders.toValue(Ticket, "#7"), new Ticket(7));
  assertEquals(await encoders.toValue(z.array(z.instanceof(Ticket)), "#7,#7"), [
    new Ticket(7),
    new Ticket(7),
  ]);
  await assertRejects(
    () => encoders.toValue(Ticket, "#8"),
    ConversionError,
    'Cannot convert "#8" to a value of Ticket',
  );
  const error = await assertRejects(
    () => encoders.toValue(Ticket, "broken"),
    ConversionError,
  );
  assertEquals(error.cause.name, "RangeError");
  assertStrictEquals(
    await encoders.toValue(Ticket, "moved").catch((thrown) => thrown),
    redirect,
  );
});

Deno.test("a class with no encoder is a programming error", () => {
  class Alien {}
  assertThrows(
    () => encoders.toValue(Alien, "x"),
    IocError,
    "it has no ValueEncoder",
  );
  assertThrows(
    () => encoders.toClient(new Alien()),
    TypeError,
    "it has no ValueEncoder",
  );
});
