import type { Html, TemplateBody } from "../efan/mod.ts";

/** A class that extends {@linkcode EfanComponent}. */
export type ComponentType<T extends EfanComponent = EfanComponent> = new () =>
T;

/** What a component is rendered with: the parameters of its `initRender`. */
export type InitArguments<T> = T extends
  { initRender(...args: infer A): unknown } ? A : unknown[];

/** Where one component stands in a render. */
export interface Placing {
  readonly depth: number;
  readonly body: TemplateBody | undefined;
  readonly tree: {
    /** Renders a component inside another. */
    nest(parent: Placing, type: ComponentType, args: unknown[]): Html;
  };
}

let readPlacing: (component: EfanComponent) => Placing | undefined;
let writePlacing: (component: EfanComponent, placing: Placing) => void;

/**
 * The base of every component: a class whose members its template uses by name.
 * Each render gets a new instance, which may inject services.
 *
 * ```ts
 * import { EfanComponent, Template } from "@bedstead/bedstead/xtra";
 *
 * @Template("<p>Hello <%= member %></p>")
 * class Greeting extends EfanComponent {
 *   member = "";
 *
 *   initRender(member: string): void {
 *     this.member = member;
 *   }
 * }
 * ```
 */
export abstract class EfanComponent {
  #placing: Placing | undefined;

  static {
    readPlacing = (component) => component.#placing;
    writePlacing = (component, placing) => component.#placing = placing;
  }

  /** Renders the body that this component was given, or gives `""` if it has none. */
  renderBody(...args: unknown[]): unknown {
    return placingOf(this).body?.(...args as never[]) ?? "";
  }

  /** Renders another component. A function after its arguments is its body. */
  renderComponent<T extends EfanComponent>(
    type: ComponentType<T>,
    ...args: InitArguments<T> | [...InitArguments<T>, body: TemplateBody]
  ): Html {
    const placing = placingOf(this);
    return placing.tree.nest(placing, type, args);
  }

  /**
   * Override this to render without a template. Give an `Html` for markup, a
   * string for text, or a promise of either.
   */
  protected renderTemplate?(): unknown;
}

/** Where a component stands in its render. */
export function placingOf(component: EfanComponent): Placing {
  const placing = readPlacing(component);
  if (placing !== undefined) return placing;
  throw new Error(
    `Cannot render from "${component.constructor.name}": it is not being rendered. Use "xtra.component(Type).render()", and call this from a hook or the template, not a constructor`,
  );
}

/** Makes a new component part of a render. */
export function place(component: EfanComponent, placing: Placing): void {
  writePlacing(component, placing);
}

/** Whether a value is a class that extends {@linkcode EfanComponent}. */
export function isComponentType(value: unknown): value is ComponentType {
  return typeof value === "function" &&
    value.prototype instanceof EfanComponent;
}
