// deno-lint-ignore-file no-import-prefix -- deno.json is published, and peers are not
export { Eta } from "npm:eta@4.6.1";
