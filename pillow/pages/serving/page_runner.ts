import { andThen } from "../../../base/awaitable.ts";
import { markupOf, printPlain, textOf } from "../../../efan/internal.ts";
import { activeScope } from "../../../ioc/internal.ts";
import { type Awaitable, inject } from "../../../ioc/mod.ts";
import {
  type ComponentModel,
  Components,
  RenderTree,
} from "../../../xtra/internal.ts";
import type { EfanComponent } from "../../../xtra/mod.ts";
import { currentExchange, formattedText } from "../../http/internal.ts";
import { HttpStatus, type Text } from "../../http/mod.ts";
import { Fragment } from "../fragment.ts";
import type { PageInput } from "../model/page_input.ts";
import type { PageEventModel, PageModel } from "../model/page_model.ts";
import { ContextConverter } from "./context_converter.ts";
import { PageBinder } from "./page_binder.ts";
import { PageFormats } from "./page_formats.ts";
import { fragmentsCalled, requestedFragment } from "./page_fragments.ts";

export const NOT_FOUND: HttpStatus = new HttpStatus(404);

/** An event to call, with arguments that have not been converted. */
export interface EventCall {
  readonly event: PageEventModel;
  readonly args: readonly unknown[];
  isMade?: boolean;
}

/** Takes one page through a request: build, init, event, render. */
export class PageRunner {
  readonly binder: PageBinder;
  readonly #components = inject(Components);
  readonly #formats = inject(PageFormats);
  readonly #component: ComponentModel | undefined;
  readonly #converters: ReadonlyMap<PageEventModel, ContextConverter>;

  constructor(readonly page: PageModel) {
    this.binder = new PageBinder(page);
    this.#converters = new Map(
      page.events.map((
        event,
      ) => [event, new ContextConverter(event.title, event.parameters)]),
    );
    this.#component = this.#components.modelIfComponent(page.type);
  }

  /**
   * Gives a response object. A scope must be active, and this page must be the current one.
   *
   * @param answers Whether it is the answer to the request, which may be for a fragment.
   */
  run(
    input: PageInput,
    call: EventCall | undefined,
    answers: boolean,
  ): Awaitable<object> {
    const scope = activeScope()!;
    const tree = new RenderTree(scope, this.#components);
    return tree.run(() => {
      const instance = this.#component
        ? tree.build(this.#component, [], 0)
        : scope.build(this.page.type as new () => object);
      const answer = this.#init(instance, this.binder.fill(instance, input));
      return andThen(answer, (settled) => {
        const response = this.#responseIn(settled, "its init hook") ??
          (call && this.#call(instance, call));
        return andThen(
          response,
          (given) =>
            given === undefined || given instanceof Fragment
              ? this.#render(instance, tree, given, answers)
              : given,
        );
      });
    });
  }

  #init(instance: object, args: readonly unknown[]): unknown {
    const page = instance as EfanComponent;
    if (this.#component) return this.#component.init(page, args);
    // A guard must run even if it is a field, which the class alone does not show.
    const method = this.page.init?.method ?? Reflect.get(page, "initRender");
    return method?.apply(page, args as unknown[]);
  }

  /** Gives nothing if the page is to be rendered. */
  #call(instance: object, call: EventCall): Awaitable<object | undefined> {
    const { event, args } = call;
    call.isMade = true;
    return andThen(this.#converters.get(event)!.convert(args), (values) => {
      if (values === undefined) return NOT_FOUND;
      return andThen(
        event.bind(instance)(...values),
        (answer) =>
          this.#responseIn(answer, `"${event.methodName}"`) ??
            (this.#component && !this.#component.missingTemplate
              ? undefined
              : noContent()),
      );
    });
  }

  #render(
    instance: object,
    tree: RenderTree,
    chosen: Fragment | undefined,
    answers: boolean,
  ): Awaitable<Text> {
    const { title, type } = this.page;
    if (!this.#component) {
      throw new TypeError(
        `Cannot render ${title}: it does not extend EfanComponent, so its init hook must return a response`,
      );
    }
    const html = this.#components.render(
      this.#component,
      instance as EfanComponent,
    );
    return andThen(html, (ready) => {
      const { language, text } = this.#formats.of(type)!;
      const read = language === "text" ? textOf : markupOf;
      return andThen(read(tree.finish(ready)), (whole) => {
        const { fragments } = tree;
        const names = chosen?.names ??
          (answers && fragments && requestedFragment(fragments));
        if (!names) return formattedText(whole, text);
        const parts = fragmentsCalled(names, fragments, title)
          .map((part) => read(tree.finish(part)));
        return andThen(printPlain(parts), (some) => {
          currentExchange()?.session?.sendsOnly(names, some);
          return formattedText(some, text);
        });
      });
    });
  }

  #responseIn(answer: unknown, source: string): object | undefined {
    if (answer === undefined || answer === null) return undefined;
    if (answer === false) return NOT_FOUND;
    if (answer !== true) return answer as object;
    throw new TypeError(
      `Cannot answer for ${this.page.title}: ${source} returned true. Return a response, or nothing to go on`,
    );
  }
}

/** A 204, unless the event has chosen a status. */
function noContent(): Response {
  const status = currentExchange()?.response.statusCode ?? 200;
  return new Response(null, { status: status === 200 ? 204 : status });
}
