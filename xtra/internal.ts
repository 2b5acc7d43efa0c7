export { enclosingFragments } from "./built_in_helpers.ts";
export { isComponentType } from "./component.ts";
export type { ComponentModel } from "./component_model.ts";
export { Components } from "./components.ts";
export { type Hook, hooksOf } from "./hooks.ts";
export { abstractMarks } from "./class_decorators.ts";
export { RenderTree } from "./render_tree.ts";
