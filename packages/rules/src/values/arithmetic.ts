export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [below, above] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return below === undefined || above === undefined ? undefined : (below + above) / 2;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The highest multiple of `step` at or below `value`. A remainder is exact where a division may not be. */
export function roundDown(value: number, step: number): number {
  const remainder = value % step;
  return value - (remainder < 0 ? remainder + step : remainder);
}

export function roundUp(value: number, step: number): number {
  const below = roundDown(value, step);
  return below === value ? below : below + step;
}

/** `quantity` x `part` / `whole`, rounded down. It is exact even where the product is past 2^53. */
export function shareOf(quantity: number, part: number, whole: number): number {
  const product = quantity * part;
  if (Number.isSafeInteger(product)) return (product - (product % whole)) / whole;
  return Number((BigInt(quantity) * BigInt(part)) / BigInt(whole));
}
