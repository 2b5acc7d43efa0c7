/**
 * HTML forms from classes with annotated fields.
 *
 * @module
 */

export { FormBeanModule } from "./module.ts";
