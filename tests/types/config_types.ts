import { Config, ConfigSource, Path } from "@bedstead/bedstead/config";
import { inject } from "@bedstead/bedstead/ioc";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";

const port = inject(ConfigSource).get("port", Number);
assertType<IsExact<typeof port, number>>(true);

export class Settings {
  @Config()
  text!: string;

  @Config(Number, { optional: true })
  number?: number;

  @Config(BigInt)
  big!: bigint;

  @Config(Path)
  path!: Path;

  @Config(Temporal.PlainDate)
  day!: Temporal.PlainDate;

  @Config(z.enum(["a", "b"]))
  choice!: "a" | "b";

  // @ts-expect-error: with no value type, it is text
  @Config()
  untyped!: number;

  // @ts-expect-error: a wrong class
  @Config(Boolean)
  wrong!: string;

  // @ts-expect-error: the field is narrower than its values
  @Config(z.enum(["a", "b"]))
  narrow!: "a";

  // @ts-expect-error: the value may be null
  @Config(z.int().nullable())
  nullable!: number;

  // @ts-expect-error: a static field is set before there is any config
  @Config()
  static shared: string;
}
