import { missingAsset, StaticMounts } from "../../../pillow/internal.ts";
import { literalText } from "../code_text.ts";
import { ASSET } from "../signatures.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";

const CALL = /(?<![\w$#.])asset\s*\(\s*(["'`][^\n]*?["'`])\s*\)/dg;
const BY_SERVICE = /\bAssets\.url\(/;
const METHOD = /(?<=\.\s*)url\s*\(\s*(["'`][^\n]*?["'`])\s*\)/dg;

/** The assets that are named by a string, and that no static file is. */
export function missingAssets(code: Code, { scope }: Workspace): Suspicion[] {
  const { text } = code.document;
  const calls = [
    ...code.template ? text.matchAll(CALL) : [],
    ...text.matchAll(METHOD),
  ];
  return calls.flatMap((call) => {
    const path = literalText(call[1]);
    if (path === undefined) return [];
    const signature = call[0].startsWith("asset") ? ASSET : BY_SERVICE;
    return {
      code,
      offset: call.indices![1]![0],
      method: { offset: call.index, signature },
      message: () => objectionTo(path, scope),
    };
  });
}

function objectionTo(
  path: string,
  scope: Workspace["scope"],
): string | undefined {
  if (!/^\/(?!\/)/.test(path)) {
    return `Cannot find the asset "${path}": its path must start with one "/"`;
  }
  try {
    if (scope.serviceByType(StaticMounts).hashOf(path)) return undefined;
  } catch {
    // Why the files cannot be served is told when the start is rehearsed.
    return undefined;
  }
  return missingAsset(path);
}
