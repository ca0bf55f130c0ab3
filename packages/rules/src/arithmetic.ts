export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The highest multiple of `step` at or below `value`. A remainder is exact where a division may not be. */
export function roundDown(value: number, step: number): number {
  return value - (((value % step) + step) % step);
}

export function roundUp(value: number, step: number): number {
  const below = roundDown(value, step);
  return below === value ? below : below + step;
}
