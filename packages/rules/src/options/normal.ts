const TAIL_FROM = 3;
const TAIL_TERMS = 50;

export function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The chance of more than `x`, by Laplace's continued fraction. It keeps its digits however small the chance is. */
function tail(x: number): number {
  let fraction = x;
  for (let term = TAIL_TERMS; term > 0; term--) fraction = x + term / fraction;
  return normalDensity(x) / fraction;
}

/** The standard normal distribution. The usual polynomial fits are too coarse for the volatility of a far wing. */
export function normalDistribution(x: number): number {
  if (x <= -TAIL_FROM) return tail(-x);
  if (x >= TAIL_FROM) return 1 - tail(x);
  let series = 0;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17; term *= (x * x) / odd, odd += 2) series += term;
  return 0.5 + series * normalDensity(x);
}
