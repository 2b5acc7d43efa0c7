import { AsyncLocalStorage } from "node:async_hooks";
import type { Html } from "../efan/mod.ts";
import type { Configuration } from "../ioc/mod.ts";
import { placingOf } from "./component.ts";
import type { RenderTree } from "./render_tree.ts";
import { asHtml, checkName } from "./stacks.ts";
import { ComputedHelper } from "./template_helpers.ts";

const enclosing = new AsyncLocalStorage<readonly string[]>();

/** The names of the fragments whose bodies the running code is in. */
export function enclosingFragments(): readonly string[] {
  return enclosing.getStore() ?? [];
}

/** Contributes the helpers that move markup about within a render. */
export function addBuiltInHelpers(config: Configuration<unknown>): void {
  config.set("fragment", ofRender(fragment));
  config.set("stack", ofRender(stack));
  config.set("pushTo", ofRender(pushTo));
}

function ofRender(
  helper: (tree: RenderTree, name: string, body: unknown) => unknown,
): ComputedHelper {
  return new ComputedHelper((component) => (name: string, body: unknown) =>
    helper(placingOf(component).tree as RenderTree, name, body)
  );
}

function fragment(tree: RenderTree, name: string, body: unknown): Html {
  checkName("fragment", name);
  const value = typeof body === "function"
    ? enclosing.run([...enclosingFragments(), name], body as () => unknown)
    : body;
  if (value === undefined) {
    throw new TypeError(
      `Cannot make the fragment "${name}": it is given no markup. Give it a body, and print it with "<%=", or with "==" in Slim`,
    );
  }
  const markup = asHtml(value);
  (tree.fragments ??= new Map()).getOrInsert(name, []).push(markup);
  return markup;
}

function stack(tree: RenderTree, name: string): Html {
  checkName("stack", name);
  return tree.stacks.placeholder(name);
}

function pushTo(tree: RenderTree, name: string, body: unknown): void {
  checkName("stack", name);
  if (body === undefined) {
    throw new TypeError(`Cannot push to the stack "${name}": give it a body`);
  }
  tree.stacks.push(name, asHtml(typeof body === "function" ? body() : body));
}
