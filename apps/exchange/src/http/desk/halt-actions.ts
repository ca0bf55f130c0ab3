// The Trade Desk stops trading, and starts it again.
import type { DeskResult } from '@legwork/protocol';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { Route } from '../route.ts';
import { reopeningOf, route } from '../route.ts';
import { act, action, COUNT } from './desk.ts';
import { target } from './names.ts';

const DAY_SECONDS = 86_400;
const TIMED = COUNT.extend({ reopensAt: z.iso.datetime().optional().describe('When it opens by itself, if it does') });

function timed(result: DeskResult): z.input<typeof TIMED> {
  return { count: result.count, reopensAt: reopeningOf(result) };
}

export function haltActions(core: Core): Route[] {
  return [
    route({
      method: 'POST',
      path: '/desk/halt',
      summary: 'Halts an instrument or a product. With a length, it then reopens by itself',
      input: target(core).extend({
        minutes: z
          .int()
          .min(1)
          .max(DAY_SECONDS / 60)
          .optional()
          .describe('Reopen after this many minutes'),
        seconds: z
          .int()
          .min(1)
          .max(DAY_SECONDS)
          .optional()
          .describe('Reopen after this many seconds, on top of any minutes'),
      }),
      output: TIMED,
      handle: ({ name, minutes = 0, seconds = 0 }, actor) =>
        act(core, actor, 'halt', { name, seconds: 60 * minutes + seconds }).then(timed),
    }),
    route({
      method: 'POST',
      path: '/desk/resume',
      summary:
        'Ends the halt of an instrument or a product. Orders then queue until the opening, which the action "open" runs',
      input: target(core),
      output: TIMED.extend({
        waitsForOpen: z.boolean().describe('False before the opening of the day, which then opens it too'),
      }),
      handle: (body, actor) =>
        act(core, actor, 'resume', body).then((result) => ({ ...timed(result), waitsForOpen: result.waitsForOpen })),
    }),
    action(
      core,
      'open',
      'open',
      'Runs the opening of an instrument or a product that is queuing',
      target(core).extend({
        force: z
          .boolean()
          .default(false)
          .describe("Open even if a market order cannot be filled, or a spread's price is outside its implied market"),
      }),
    ),
    route({
      method: 'POST',
      path: '/desk/circuit-breaker',
      summary: 'Halts every product that has a circuit breaker, after a fall in the S&P 500',
      input: z.strictObject({
        level: z
          .int()
          .min(1)
          .max(3)
          .describe('1 for a fall of 7%, 2 for 13%, or 3 for 20%, which halts until the next business day'),
      }),
      output: COUNT.extend({ products: z.array(TIMED.omit({ count: true }).extend({ name: z.string() })) }),
      async handle(body, actor) {
        const { count, products } = await act(core, actor, 'circuitBreaker', body);
        const endOf = (name: string): string | undefined => reopeningOf(core.publisher.market.products.get(name)?.halt);
        return { count, products: products.map((name) => ({ name, reopensAt: endOf(name) })) };
      },
    }),
  ];
}
