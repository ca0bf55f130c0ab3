import { parseDate } from '@legwork/rules';
import { type Command, InvalidArgumentError } from 'commander';

/** One that names a contract is worked out when it is shown, since contracts expire. */
type Example = string | (() => string);

/** Every command's help ends with an example. */
export function addCommand(parent: Command, usage: string, description: string, ...examples: Example[]): Command {
  const line = (example: Example): string => `  legwork ${typeof example === 'string' ? example : example()}`;
  return parent
    .command(usage)
    .description(description)
    .addHelpText('after', () => `\nExample:\n${examples.map(line).join('\n')}`);
}

/** Makes an option's parser from one that throws a RangeError. */
export function parsedBy<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof RangeError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function wholeOption(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${low} to ${high}.`);
  };
}

export const portOption = wholeOption(0, 65_535);
export const dateOption = parsedBy(parseDate);
