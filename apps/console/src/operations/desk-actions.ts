// What the desk can do from the console: for each action, its form and the request that the form makes.
import type { Question } from '../parts/confirm.tsx';
import { some } from '../words.ts';

export type Suggestions = 'targets' | 'products' | 'parameters' | 'futures' | 'firms';
type FieldReader = (name: string) => string;

export interface Answer {
  count: number;
  businessDay?: string;
  created?: boolean;
  instrument?: { symbol: string };
}

export interface DeskAction {
  title: string;
  help: string;
  /** Under /desk. */
  route: string;
  fields: { name: string; label: string; suggestions?: Suggestions; example?: string; optional?: boolean }[];
  /** By default, the fields as they are. */
  body?: (field: FieldReader) => object;
  /** Asked before it is sent. */
  question?: (field: FieldReader) => Question;
  done: (answer: Answer, field: FieldReader) => string;
}

const TARGET: DeskAction['fields'] = [{ name: 'name', label: 'Product or symbol', suggestions: 'targets' }];
const FIRM: DeskAction['fields'] = [
  { name: 'tph', label: 'TPH', suggestions: 'firms' },
  { name: 'efid', label: 'EFID', example: 'All EFIDs', optional: true },
];

function firmOf(field: FieldReader): string {
  return field('efid') || field('tph');
}

function parseLegs(text: string): { symbol: string; ratio: number }[] {
  if (!/^([+-]?\d+\s+\S+(\s+|$))+$/.test(text))
    throw new RangeError('Write each leg as a ratio and a symbol, such as -1 VX/J6 +1 VX/K6.');
  return [...text.matchAll(/(\S+)\s+(\S+)/g)].map(([, ratio, symbol = '']) => ({ symbol, ratio: Number(ratio) }));
}

export const DESK_ACTIONS: readonly [DeskAction, ...DeskAction[]] = [
  {
    title: 'Halt',
    help: 'Stops trading in an instrument or a product. Orders can still be cancelled.',
    route: 'halt',
    fields: TARGET,
    done: (answer) => `Halted ${some(answer.count, 'instrument')}.`,
  },
  {
    title: 'Resume',
    help: 'Ends a halt. Orders are accepted again, and queue until the opening.',
    route: 'resume',
    fields: TARGET,
    done: (answer) => `Resumed ${some(answer.count, 'instrument')}.`,
  },
  {
    title: 'Open',
    help: 'Opens an instrument or a product that is queuing. If it is halted, resume it first.',
    route: 'open',
    fields: TARGET,
    done: (answer) => `Ran the opening of ${some(answer.count, 'instrument')}.`,
  },
  {
    title: 'Futures spread',
    help: 'Lists a spread of futures. Its buyer buys the legs with positive ratios.',
    route: 'create-spread',
    fields: [{ name: 'legs', label: 'Legs', example: '+1 VX/J6 -2 VX/K6 +1 VX/M6' }],
    body: (field) => ({ legs: parseLegs(field('legs')) }),
    done: ({ created, instrument }) => `${instrument?.symbol} ${created ? 'is now listed' : 'was already listed'}.`,
  },
  {
    title: 'Parameter',
    help: "Changes a product's parameter. Write the value as in a venue file.",
    route: 'set-product',
    fields: [
      { name: 'product', label: 'Product', suggestions: 'products' },
      { name: 'parameter', label: 'Parameter', suggestions: 'parameters' },
      { name: 'value', label: 'Value' },
    ],
    body: (field) => ({ name: field('product'), parameters: { [field('parameter')]: field('value') } }),
    done: (_, field) => `${field('parameter')} of ${field('product')} is now ${field('value')}.`,
  },
  {
    title: 'Settle',
    help: 'Sets a settlement price, and restates the TAS fills from that price.',
    route: 'settle',
    fields: [
      { name: 'symbol', label: 'Symbol', suggestions: 'futures' },
      { name: 'price', label: 'Price' },
    ],
    done: (answer, field) => `${field('symbol')} settled at ${field('price')} for ${answer.businessDay}.`,
  },
  {
    title: 'Kill switch',
    help: "Cancels all of a firm's orders and quotes, and refuses new ones.",
    route: 'kill-switch',
    fields: FIRM,
    question: (field) => ({
      title: `Lock out ${firmOf(field)}?`,
      detail: 'Its orders and quotes are cancelled, and its new ones are refused.',
      verb: 'Lock out',
    }),
    done: (answer, field) => `${firmOf(field)} is locked out, and ${some(answer.count, 'order')} cancelled.`,
  },
  {
    title: 'Reset switch',
    help: 'Lets a firm trade again after a kill switch.',
    route: 'kill-switch',
    fields: FIRM,
    body: (field) => ({ tph: field('tph'), efid: field('efid'), reset: true }),
    done: (_, field) => `${firmOf(field)} may trade again.`,
  },
];
