// What is listed, on what terms, and at what price it settles.
import type { Affected } from '../../state/desk-answers.ts';
import type { DeskForm } from '../../state/desk-page.ts';
import { some } from '../../words.ts';
import { TARGET } from './halts.ts';
import { parseLegs } from './typed.ts';

export function setParameter(product: string, parameter: string, before: string): DeskForm {
  return {
    title: `${parameter} of ${product}`,
    help: 'Write the value as in a venue file.',
    fields: [{ name: 'value', label: 'Value', initial: before, optional: true }],
    step(field) {
      const value = field('value');
      return {
        question: {
          title: `Change ${parameter} of ${product}?`,
          detail: `It goes from ${before || 'nothing'} to ${value || 'nothing'} at once, for every firm. Price limits that start or narrow cancel the orders that they would reject.`,
          verb: 'Change it',
        },
        async send(act) {
          await act('set-product', { name: product, parameters: { [parameter]: value } });
          return `${parameter} of ${product} is now ${value || 'empty'}.`;
        },
      };
    },
  };
}

export const LISTING_FORMS: readonly DeskForm[] = [
  {
    title: 'Futures spread',
    help: 'Lists a spread of futures. Its buyer buys the legs with positive ratios.',
    fields: [{ name: 'legs', label: 'Legs', example: '+1 VX/J6 -2 VX/K6 +1 VX/M6' }],
    step: (field) => ({
      async send(act) {
        const legs = parseLegs(field('legs'));
        const answer = await act<{ created: boolean; instrument: { symbol: string } }>('create-spread', { legs });
        return `${answer.instrument.symbol} ${answer.created ? 'is now listed' : 'was already listed'}.`;
      },
    }),
  },
  {
    title: 'Remove spreads',
    help: "Removes one spread, or all of a product's option spreads, and cancels their orders.",
    fields: [{ ...TARGET, label: 'Product or spread', suggestions: 'products' }],
    step(field) {
      const name = field('name');
      const what = name.includes(':') ? `the spread ${name}` : `all the option spreads of ${name}`;
      return {
        question: {
          title: `Remove ${what}?`,
          detail: `Every firm's orders in ${what} are cancelled. Trades and positions stay as they are.`,
          verb: 'Remove',
        },
        send: async (act) => `Removed ${some((await act<Affected>('remove-spreads', { name })).count, 'spread')}.`,
      };
    },
  },
  {
    title: 'Settle',
    help: 'Sets a settlement price, and restates the TAS fills from that price.',
    fields: [
      { name: 'symbol', label: 'Symbol', takesSymbol: true, suggestions: 'futures' },
      { name: 'price', label: 'Price' },
    ],
    step(field) {
      const [symbol, price] = [field('symbol'), field('price')];
      return {
        question: {
          title: `Settle ${symbol} at ${price}?`,
          detail: `This replaces any settlement price that ${symbol} has for the day, and restates every firm's TAS fills in it.`,
          verb: 'Settle',
        },
        async send(act) {
          const { businessDay } = await act<{ businessDay: string }>('settle', { symbol, price });
          return `${symbol} settled at ${price} for ${businessDay}.`;
        },
      };
    },
  },
];
