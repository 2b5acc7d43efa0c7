export { isBody } from "./body.ts";
export { BUILT_IN, GLOBALS, type Namespace } from "./compiler/bind_names.ts";
export { loadImports } from "./compiler/imports.ts";
export { linkTemplate, type RenderFunction } from "./compiler/link.ts";
export {
  type Language,
  type ParsedTemplate,
  parseTemplate,
} from "./compiler/parse_template.ts";
export { type Token, unescaped, unescapedParts } from "./compiler/scanner.ts";
export { attributeKind, BOOLEANS } from "./escaping/attribute_kind.ts";
export { escapeHtml } from "./escaping/escape_html.ts";
export { printContent, printPlain } from "./escaping/print_value.ts";
export {
  type Eventual,
  markupOf,
  pendingHtml,
  rewriteHtml,
  textOf,
  trustedHtml,
  untrustedHtml,
} from "./html.ts";
export { MappedText } from "./mapped_text.ts";
export { provideNonces } from "./nonce.ts";
export { MAX_DEPTH } from "./renderer.ts";
export { nestTemplate } from "./template.ts";
export {
  innerExtension,
  markupLanguage,
  readTemplate,
} from "./template_file.ts";
export { ownerOf } from "./compiler/outline.ts";
export {
  calleeName,
  isFunction,
  propertyName,
  resultsOf,
} from "./compiler/syntax_tree.ts";
export { originalOffset } from "./source.ts";
export {
  onceForEachPlace,
  type TemplateWarning,
  type WarningListener,
} from "./warnings.ts";
