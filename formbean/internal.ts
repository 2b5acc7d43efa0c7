export { isBean } from "./bean_model.ts";
export { FormRequest } from "./form_request.ts";
export { type StrayKey, strayMessageKeys } from "./messages/stray_keys.ts";
