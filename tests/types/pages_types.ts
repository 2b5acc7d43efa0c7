import {
  EfanComponent,
  HttpRequest,
  inject,
  Page,
  PageContext,
  PageEvent,
  z,
} from "@bedstead/bedstead";

@Page()
export class Table extends EfanComponent {
  @PageContext(z.int())
  number!: number;

  @PageContext({ optional: true })
  dish?: string;

  // @ts-expect-error: with no value type, it is text
  @PageContext()
  untyped!: number;

  // @ts-expect-error: the segment may be missing
  @PageContext(z.int().optional())
  certain!: number;

  @PageEvent()
  onText(_dish: string, _request = inject(HttpRequest)): void {}

  @PageEvent({ httpMethod: "POST" })
  onNothing(): void {}

  @PageEvent({ context: [z.int(), String] })
  onTyped(_count: number, _unit = "kg", _request = inject(HttpRequest)): void {}

  // @ts-expect-error: an undeclared segment is text
  @PageEvent()
  onUndeclared(_dish: string, _count: number): void {}

  // @ts-expect-error: a wrong value type
  @PageEvent({ context: [Boolean] })
  onWrong(_count: number): void {}

  // @ts-expect-error: a parameter that no segment fills
  @PageEvent({ context: [Number] })
  onSurplus(_count: number, _unit: string): void {}
}

// @ts-expect-error: a page is built with no arguments
@Page()
export class Needy {
  constructor(readonly id: string) {}
}
