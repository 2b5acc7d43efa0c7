import {
  linkTemplate,
  type Namespace,
  nestTemplate,
  type RenderFunction,
  trustedHtml,
  untrustedHtml,
} from "../efan/internal.ts";
import type { Html } from "../efan/mod.ts";
import type { Awaitable, Scope } from "../ioc/mod.ts";
import type { ComponentType, EfanComponent } from "./component.ts";
import type { ComponentPolicy } from "./component_policy.ts";
import { type Hooks, hooksOf } from "./hooks.ts";
import { runPasses } from "./passes.ts";
import { Output } from "./render_buffer.ts";
import { inSection } from "./stack_collector.ts";
import {
  type FoundTemplate,
  type LoadedTemplate,
  Missing,
  type TemplateLoader,
} from "./template_loader.ts";

interface Fault {
  readonly error: unknown;
  readonly missing?: boolean;
}

/** What a template may name besides its component's members. */
export interface SharedNames {
  readonly libraries: ReadonlyMap<string, Namespace>;
  readonly helpers: Namespace;
  /** Set once any template names a stack. Until then, renders keep no track of them. */
  usesStacks: boolean;
}

/** All that is worked out once about a component's class. */
export class ComponentModel {
  readonly type: ComponentType;
  hooks: Hooks;
  /** All those of the registry. */
  readonly policies: readonly ComponentPolicy[];
  readonly #policy: ComponentPolicy | undefined;
  readonly #loader: TemplateLoader;
  readonly #shared: SharedNames;
  readonly #rendersItself: boolean;
  #template: LoadedTemplate | undefined;
  #fault: Fault | undefined;
  #loading: Promise<void> | undefined;
  #render: RenderFunction | undefined;
  #escapes = true;
  #hasBuilt = false;

  constructor(
    type: ComponentType,
    policies: readonly ComponentPolicy[],
    loader: TemplateLoader,
    shared: SharedNames,
  ) {
    this.type = type;
    this.hooks = hooksOf(type);
    this.policies = policies;
    this.#policy = policies.find((each) => each.appliesTo(type));
    this.#loader = loader;
    this.#shared = shared;
    this.#rendersItself = "renderTemplate" in type.prototype;
  }

  /** Its template, once loaded, unless it has none. */
  get template(): LoadedTemplate | undefined {
    return this.#template;
  }

  /** If its policy let it go without a template, the error that a render would throw. */
  get missingTemplate(): unknown {
    return this.#fault?.missing ? this.#fault.error : undefined;
  }

  /** Seeks its template, for an editor. */
  async find(): Promise<FoundTemplate | undefined> {
    const found = await this.#loader.find(this.type, this.#policy);
    return found instanceof Missing ? undefined : found;
  }

  /** Loads its template, or brings it up to date. A fault is kept for renders too. */
  async load(): Promise<void> {
    if (this.#rendersItself) return;
    try {
      const loaded = await this.#loader
        .load(this.type, this.#policy, this.#template);
      if (!(loaded instanceof Missing)) return this.#adopt(loaded, undefined);
      if (this.#policy === undefined) throw loaded.error();
      this.#adopt(undefined, { error: loaded.error(), missing: true });
    } catch (error) {
      this.#adopt(undefined, { error });
      throw error;
    }
  }

  /** A new instance. The first shows which hooks are fields. */
  build(scope: Scope): EfanComponent {
    const component = scope.build(this.type);
    if (!this.#hasBuilt) this.hooks = hooksOf(this.type, component);
    this.#hasBuilt = true;
    return component;
  }

  /** Calls the init hook, if there is one, and gives what that returns. */
  init(component: EfanComponent, args: readonly unknown[]): unknown {
    const method = this.hooks.init?.method;
    // Most take one argument, and "call" is much quicker than "apply".
    return args.length === 1
      ? method?.call(component, args[0])
      : method?.apply(component, args as unknown[]);
  }

  /** Runs the before hook, the template and the after hook. */
  render(component: EfanComponent, depth: number): Awaitable<Html> {
    if (this.#rendersItself) {
      const own = () =>
        Reflect.get(component, "renderTemplate").call(component);
      return runPasses(component, this, new Output("withHtml"), own);
    }
    if (this.#template === undefined) {
      return this.#renderLater(component, depth);
    }
    const { before, after } = this.hooks;
    if (before === undefined && after === undefined) {
      return this.#runTemplate(component, depth);
    }
    return this.#renderWithHooks(component, depth);
  }

  #renderWithHooks(component: EfanComponent, depth: number): Awaitable<Html> {
    const output = new Output(this.#escapes ? "always" : "never");
    const run = () => this.#runTemplate(component, depth);
    return runPasses(component, this, output, run);
  }

  #runTemplate(component: EfanComponent, depth: number): Html {
    const render = this.#render ?? this.#link(component);
    const text = render(component, undefined, undefined, depth);
    return this.#escapes ? trustedHtml(text) : untrustedHtml(text);
  }

  // Only an instance shows which fields a class has.
  #link(self: EfanComponent): RenderFunction {
    if (this.#template === undefined) throw this.#fault?.error;
    const { parsed, imports, onWarning } = this.#template;
    const environment = {
      self,
      imports,
      namespaces: this.#shared.libraries,
      fallbacks: this.#shared.helpers,
      nest: nestTemplate,
      startAsync: inSection,
      onWarning,
    };
    return this.#render = linkTemplate(parsed, environment).render;
  }

  /** For a class that no pod lists, which start-up could not know about. */
  #renderLater(component: EfanComponent, depth: number): Promise<Html> {
    if (this.#fault !== undefined) throw this.#fault.error;
    this.#loading ??= this.load();
    return this.#loading.then(() => this.render(component, depth));
  }

  #adopt(
    template: LoadedTemplate | undefined,
    fault: Fault | undefined,
  ): void {
    if (template !== this.#template) this.#render = undefined;
    this.#template = template;
    this.#fault = fault;
    this.#shared.usesStacks ||= !!template?.parsed.names.free
      .some(({ name }) => name === "stack" || name === "pushTo");
    this.#escapes = template?.parsed.language !== "text";
  }
}
