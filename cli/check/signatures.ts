// A member of a component may have a helper's name, so a helper is known by
// what the checker says of it.

export const TRANSLATE = /\bTranslate\b/;
export const ASSET = /\bconst asset: \(staticPath: string\)/;
