// Stopping trading, and starting it again.
import type { Affected } from '../../state/desk-answers.ts';
import type { DeskForm, FormField, Step } from '../../state/desk-page.ts';
import { clock, some } from '../../words.ts';
import { wholeNumber } from './typed.ts';

interface Timed {
  reopensAt?: string;
}

export const TARGET: FormField = {
  name: 'name',
  label: 'Product or symbol',
  takesSymbol: true,
  suggestions: 'targets',
};

function reopening({ reopensAt }: Timed): string {
  return reopensAt ? ` It opens by itself at ${clock(1000 * Date.parse(reopensAt))} CT.` : '';
}

export function halt(name: string, minutes?: number): Step {
  const length = minutes === undefined ? 'until the desk resumes and opens it' : `for ${some(minutes, 'minute')}`;
  return {
    question: {
      title: `Halt ${name}?`,
      detail: `No firm can trade ${name}, or a spread with a leg in it, ${length}. Resting orders stay in the book, and can be cancelled.`,
      verb: `Halt ${name}`,
    },
    async send(act) {
      const answer = await act<Affected & Timed>('halt', { name, minutes });
      return `Halted ${name}: ${some(answer.count, 'instrument')}.${reopening(answer)}`;
    },
  };
}

export function resume(name: string): Step {
  return {
    async send(act) {
      const answer = await act<Timed & { waitsForOpen: boolean }>('resume', { name });
      const until = answer.waitsForOpen ? 'you choose Open' : "the day's opening";
      return `Resumed ${name}.${reopening(answer) || ` Orders queue until ${until}.`}`;
    },
  };
}

export function open(name: string, force = false): Step {
  return {
    async send(act) {
      const { count } = await act<Affected>('open', { name, force });
      return `Ran the opening of ${name}: ${some(count, 'instrument')}.`;
    },
  };
}

function circuitBreaker(level: number): Step {
  const length = level === 3 ? 'until the close' : 'for the minutes that its parameter gives';
  return {
    question: {
      title: `Take circuit breaker level ${level}?`,
      detail: `Every product that has a circuit breaker halts for all firms, ${length}. A level can be taken once in a business day.`,
      verb: 'Halt the products',
    },
    async send(act) {
      const { products } = await act<{ products: ({ name: string } & Timed)[] }>('circuit-breaker', { level });
      return products.map((each) => `Halted ${each.name}.${reopening(each)}`).join(' ') || 'No product was halted.';
    },
  };
}

export const HALT_FORMS: readonly DeskForm[] = [
  {
    title: 'Halt',
    help: 'Stops trading in an instrument or a product. With a length, it then reopens by itself.',
    fields: [TARGET, { name: 'minutes', label: 'Minutes', example: 'Until resumed', optional: true }],
    step: (field) => halt(field('name'), wholeNumber('Minutes', field('minutes'))),
  },
  {
    title: 'Resume',
    help: 'Ends a halt. Orders are accepted again, and queue until the opening.',
    fields: [TARGET],
    step: (field) => resume(field('name')),
  },
  {
    title: 'Open',
    help: 'Opens an instrument or a product that is queuing. If it is halted, resume it first.',
    fields: [
      TARGET,
      {
        name: 'force',
        label: 'If a book is not fit to open',
        options: [
          ['', 'Leave it queuing'],
          ['force', 'Force it open'],
        ],
      },
    ],
    step: (field) => open(field('name'), field('force') !== ''),
  },
  {
    title: 'Circuit breaker',
    help: 'Halts every product that has a circuit breaker, after a fall in the S&P 500.',
    fields: [
      {
        name: 'level',
        label: 'Level',
        options: [7, 13, 20].map((fall, index) => [`${index + 1}`, `Level ${index + 1}: a fall of ${fall}%`]),
      },
    ],
    step: (field) => circuitBreaker(Number(field('level'))),
  },
];
