// What the operator has typed, as the routes want it.

/** A blank is no number. Thousands may be written as the console shows them. */
export function wholeNumber(label: string, text: string): number | undefined {
  if (text === '') return undefined;
  if (/^(\d{1,15}|\d{1,3}(,\d{3}){1,4})$/.test(text)) return Number(text.replaceAll(',', ''));
  throw new RangeError(`${label}: ${JSON.stringify(text)} is not a whole number.`);
}

export function listOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function parseLegs(text: string): { symbol: string; ratio: number }[] {
  if (!/^([+-]?\d+\s+\S+(\s+|$))+$/.test(text))
    throw new RangeError('Write each leg as a ratio and a symbol, such as -1 VX/J6 +1 VX/K6.');
  return [...text.matchAll(/(\S+)\s+(\S+)/g)].map(([, ratio, symbol = '']) => ({ symbol, ratio: Number(ratio) }));
}

/** The routes that define a firm or a session would take a name in use for a change to its owner. */
export function checkUnused(name: string, others: readonly { name: string }[], noun: string): void {
  if (others.some((other) => other.name === name)) throw new RangeError(`There is already a ${noun} named ${name}.`);
}
