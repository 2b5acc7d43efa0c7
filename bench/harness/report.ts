import { type Costs, median, quantile, ratios } from "./rounds.ts";

/** The bounds that a side's ratio to the first side should keep. */
export interface Target {
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** Ten times the work may take ten times as long, and a tenth more. */
export const LINEAR: Target = { atMost: 11 };

/** Prints each side's median cost, and its median ratio to the first side's. */
export function report(
  title: string,
  costs: Costs,
  targets: Readonly<Record<string, Target>> = {},
): void {
  const [base] = costs.keys();
  const width = Math.max(...Array.from(costs.keys(), (name) => name.length));
  console.log(`\n${title}`);
  for (const [name, samples] of costs) {
    const cells = [name.padEnd(width), duration(median(samples)).padStart(9)];
    if (name !== base) {
      const each = ratios(costs, name, base);
      cells.push(spread(each), verdict(median(each), targets[name]));
    }
    console.log(`  ${cells.join("  ")}`.trimEnd());
  }
}

function duration(microseconds: number): string {
  const [amount, unit] = microseconds < 1000
    ? [microseconds, "µs"]
    : [microseconds / 1000, "ms"];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

/** The median, and the range of the middle half of the rounds. */
function spread(values: readonly number[]): string {
  const [low, middle, high] = [0.25, 0.5, 0.75]
    .map((share) => quantile(values, share).toFixed(2));
  return `${middle.padStart(6)}× (${low} to ${high})`;
}

function verdict(ratio: number, target: Target | undefined): string {
  if (target === undefined) return "";
  const { atLeast = 0, atMost = Infinity } = target;
  const bounds = [
    atLeast > 0 && `at least ${atLeast}`,
    atMost < Infinity && `at most ${atMost}`,
  ].filter(Boolean).join(", ");
  return `${ratio >= atLeast && ratio <= atMost ? "met" : "MISSED"}: ${bounds}`;
}
