export { isComponentType } from "./component.ts";
export type { ComponentModel } from "./component_model.ts";
export type { ComponentPolicy } from "./component_policy.ts";
export { Components } from "./components.ts";
export { type Hook, hooksOf } from "./hooks.ts";
export type { LoadedTemplate } from "./template_loader.ts";
export { abstractMarks } from "./class_decorators.ts";
