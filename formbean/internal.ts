export { ATTRIBUTE_KEYS } from "./attributes.ts";
export { isBean } from "./bean_model.ts";
export { FormRequest, type Submission } from "./form_request.ts";
export { BUILT_IN_KEYS } from "./messages/known_keys.ts";
export { type StrayKey, strayMessageKeys } from "./messages/stray_keys.ts";
export {
  type UntranslatedText,
  untranslatedTexts,
} from "./messages/untranslated.ts";
export type { FormSource } from "./plan/planner.ts";
