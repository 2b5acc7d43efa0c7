/** Browsers forgive a remainder this much smaller than the step. */
const TOLERANCE = 2n ** 24n;
/** Past this many steps a double cannot tell one from the next. */
const MOST_STEPS = 2n ** 53n;

/** Whether a value is a whole number of steps from the base, in decimal arithmetic. */
export function isOnStep(
  value: number,
  base: number,
  step: number,
  exactly = false,
): boolean {
  if (
    Number.isSafeInteger(value) && Number.isSafeInteger(base) &&
    Number.isSafeInteger(value - base) && Number.isSafeInteger(step)
  ) return (value - base) % step === 0;

  const decimals = [value, base, step].map(toDecimal);
  const least = Math.min(...decimals.map(([, exponent]) => exponent));
  const [to, from, size] = decimals.map(([digits, exponent]) =>
    digits * 10n ** BigInt(exponent - least)
  ) as [bigint, bigint, bigint];
  const distance = to > from ? to - from : from - to;
  const over = distance % size;
  if (exactly) return over === 0n;
  return over * TOLERANCE <= size || (size - over) * TOLERANCE <= size ||
    distance > size * MOST_STEPS;
}

/** The first multiple of a step that is at least `value`. */
export function nextMultiple(value: number, step: number): number {
  return isOnStep(value, 0, step)
    ? value
    : withoutNoise(Math.ceil(value / step) * step);
}

/** Drops the error that binary arithmetic leaves in the last digits. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(15));
}

function toDecimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa!.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}
