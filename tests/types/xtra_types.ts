import type { Html } from "@bedstead/bedstead/efan";
import {
  AfterRender,
  BeforeRender,
  EfanComponent,
  type EfanXtra,
  InitRender,
  type RenderBuffer,
  Template,
} from "@bedstead/bedstead/xtra";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";

class Row extends EfanComponent {
  @InitRender()
  initRender(_id: number, _label = ""): void {}

  @BeforeRender()
  before(_buffer: RenderBuffer): Promise<boolean> {
    return Promise.resolve(true);
  }

  @AfterRender()
  after(): void {}
}

export class Table extends EfanComponent {
  protected override renderTemplate(): Html {
    this.renderComponent(Row, 1, "a", () => "body");
    // @ts-expect-error: the function would be the label.
    this.renderComponent(Row, 1, () => "body");
    // @ts-expect-error: the id is a number.
    this.renderComponent(Row, "1");
    // @ts-expect-error: the id is required.
    this.renderComponent(Row);
    return this.renderComponent(Row, 1);
  }
}

export function render(xtra: EfanXtra): void {
  const text = xtra.component(Row).render(1, "a");
  assertType<IsExact<typeof text, Promise<string>>>(true);
  // @ts-expect-error: the label is a string.
  xtra.component(Row).renderHtml(1, 2);
  // @ts-expect-error: it is not a component.
  xtra.component(Date);
}

export class Hooks extends EfanComponent {
  @InitRender(z.int(), String, z.enum(["a", "b"]).optional(), Date)
  fits(_id: number, _name: string, _kind?: "a" | "b", _day = new Date()) {}

  // @ts-expect-error: the value type gives a number.
  @InitRender(Number)
  otherType(_id: string): void {}

  // @ts-expect-error: the value may be absent.
  @InitRender(z.int().optional())
  required(_id: number): void {}

  // @ts-expect-error: nothing gives the second parameter.
  @InitRender(String)
  tooMany(_one: string, _two: string): void {}

  @BeforeRender()
  guard(): Promise<Response | undefined> {
    return Promise.resolve(new Response());
  }

  // @ts-expect-error: a promise of text is no response.
  @AfterRender()
  lateText(): Promise<string> {
    return Promise.resolve("");
  }

  // @ts-expect-error: a hook gives a boolean, a response or nothing.
  @AfterRender()
  text(): string {
    return "";
  }

  // @ts-expect-error: a hook belongs to an instance.
  @BeforeRender()
  static shared(): void {}
}

// @ts-expect-error: it is not a component.
@Template("")
export class Plain {}
