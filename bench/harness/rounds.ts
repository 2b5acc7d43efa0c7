/** Measures one round of one side, in microseconds for each unit of work. */
export type Measure = () => Promise<number>;

/** What each side cost, round by round. */
export type Costs = ReadonlyMap<string, readonly number[]>;

/**
 * Measures every side once a round, after a round that warms them up. The order
 * rotates, so that no side always inherits the garbage of the same neighbour.
 */
export async function interleave(
  sides: Readonly<Record<string, Measure>>,
  rounds: number,
): Promise<Costs> {
  const names = Object.keys(sides);
  const costs = new Map(names.map((name) => [name, [] as number[]]));
  for (const name of names) await sides[name]();
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      costs.get(name)!.push(await sides[name]());
    }
  }
  return costs;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.round((sorted.length - 1) * share)];
}

/** One side's cost over another's, within each round, where both met the same noise. */
export function ratios(costs: Costs, side: string, base: string): number[] {
  const baseCosts = costs.get(base)!;
  return costs.get(side)!.map((cost, round) => cost / baseCosts[round]);
}
