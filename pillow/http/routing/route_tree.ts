import { parsePattern, type Pattern } from "./pattern.ts";
import type { Route } from "./route.ts";

/** A route in the tree. */
export interface Leaf extends Pattern {
  readonly route: Route;
  /** Its place among all routes. */
  readonly rank: number;
  /** The indexes of its `*` segments. */
  readonly stars: readonly number[];
}

class Branch {
  readonly fixed = new Map<string, Branch>();
  star: Branch | undefined;
  /** The routes that end here. */
  readonly leaves: Leaf[] = [];
  /** The routes whose `**` starts here. */
  readonly rests: Leaf[] = [];
}

const NONE: readonly Leaf[] = [];

/** Finds the routes that fit a path, at a cost that does not grow with their number. */
export class RouteTree {
  readonly #root = new Branch();

  constructor(routes: readonly Route[]) {
    routes.forEach((route, rank) => this.#add(route, rank));
  }

  /** The routes that fit, earliest first, whatever their method or last slash. */
  find(segments: readonly string[]): readonly Leaf[] {
    return collect(this.#root, segments, 0);
  }

  #add(route: Route, rank: number): void {
    const pattern = parsePattern(route.pattern);
    const stars: number[] = [];
    let branch = this.#root;
    for (const [index, segment] of pattern.segments.entries()) {
      if (segment === "*") {
        stars.push(index);
        branch = branch.star ??= new Branch();
      } else {
        if (!branch.fixed.has(segment)) branch.fixed.set(segment, new Branch());
        branch = branch.fixed.get(segment)!;
      }
    }
    const leaves = pattern.rest ? branch.rests : branch.leaves;
    leaves.push({ ...pattern, route, rank, stars });
  }
}

function collect(
  branch: Branch | undefined,
  segments: readonly string[],
  depth: number,
): readonly Leaf[] {
  if (branch === undefined) return NONE;
  const segment = segments[depth];
  if (segment === undefined) return merge(branch.leaves, branch.rests);
  if (segment === "") return branch.rests;
  const fixed = branch.fixed.size === 0
    ? undefined
    : branch.fixed.get(segment.toLowerCase());
  const deeper = merge(
    collect(fixed, segments, depth + 1),
    collect(branch.star, segments, depth + 1),
  );
  return merge(deeper, branch.rests);
}

function merge(a: readonly Leaf[], b: readonly Leaf[]): readonly Leaf[] {
  if (b.length === 0) return a;
  return a.length === 0 ? b : [...a, ...b].sort((x, y) => x.rank - y.rank);
}
