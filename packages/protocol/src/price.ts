/** A signed count of 1/10,000 of a point. */
export type Price = number;

export const POINT: Price = 10_000;

/** For a short price such as 20.05, which needs no pattern. */
function plainPrice(text: string): Price | undefined {
  if (text.length === 0 || text.length > 9) return undefined;
  let digits = 0;
  let scale = POINT;
  let isFraction = false;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (text[at] === '.' && at > 0 && !isFraction) isFraction = true;
    else if (digit < 0 || digit > 9 || scale === 1) return undefined;
    else {
      digits = digits * 10 + digit;
      if (isFraction) scale = (scale / 10) | 0;
    }
  }
  return digits * scale;
}

/** Reads a decimal exactly: no float is involved. */
export function parsePrice(text: string): Price {
  const plain = plainPrice(text);
  if (plain !== undefined) return plain;
  const match = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(text);
  const [, sign, whole = '', fraction = ''] = match ?? [];
  if (whole + fraction === '') throw new RangeError(`${JSON.stringify(text)} is not a price, such as 1.25`);
  if (/[1-9]/.test(fraction.slice(4))) throw new RangeError(`${text} has more than four decimal places`);
  const price = Number(whole + fraction.slice(0, 4).padEnd(4, '0'));
  if (!Number.isSafeInteger(price)) throw new RangeError(`${text} is too large for a price`);
  return sign === '-' && price !== 0 ? -price : price;
}

/** Writes at least `decimals` places, and more where the price needs them. */
export function formatPrice(price: Price, decimals = 2): string {
  const digits = String(Math.abs(price)).padStart(5, '0');
  const fraction = digits.slice(-4).replace(/0+$/, '').padEnd(decimals, '0');
  return `${price < 0 ? '-' : ''}${digits.slice(0, -4)}${fraction && '.'}${fraction}`;
}
