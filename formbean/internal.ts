export { FormRequest, type IncomingFile } from "./form_request.ts";
