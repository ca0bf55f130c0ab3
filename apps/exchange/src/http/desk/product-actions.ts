// The Trade Desk's actions on what is listed, and on its prices.

import { withDecimals } from '@legwork/client';
import { quoted, rejected } from '@legwork/protocol';
import { parameterList, presetNamed } from '@legwork/rules';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { Route } from '../route.ts';
import { INSTRUMENT, PRICE, Refusal, route, TEXT } from '../route.ts';
import { act, action, COUNT } from './desk.ts';
import { legsField, productField, symbolField, symbolsField, target } from './names.ts';

export function productActions(core: Core): Route[] {
  return [
    route({
      method: 'POST',
      path: '/desk/set-product',
      summary: "Changes a product's parameters, or defines a product",
      input: z.strictObject({
        name: productField(core),
        preset: TEXT.optional(),
        parameters: z.record(TEXT, z.string().max(4096)).default({}),
      }),
      output: COUNT,
      async handle({ name, preset, parameters }, actor) {
        const base = preset === undefined ? {} : presetNamed(preset);
        if (!base) throw new Refusal(rejected('INVALID_REQUEST', `${quoted(preset ?? '')} is not a preset`));
        await act(core, actor, 'setProduct', { name, parameters: parameterList({ ...base, ...parameters }) });
        return { count: 1 };
      },
    }),
    route({
      method: 'POST',
      path: '/desk/list',
      summary: 'Lists contracts for trading',
      input: z.strictObject({ symbols: symbolsField(core), skipExpired: z.boolean().default(false) }),
      output: COUNT.extend({ expired: z.number() }),
      handle: (body, actor) => act(core, actor, 'list', body).then(({ count, expired }) => ({ count, expired })),
    }),
    route({
      method: 'POST',
      path: '/desk/create-spread',
      summary: 'Creates a futures spread',
      input: z.strictObject({ legs: legsField(core) }),
      output: z.object({ instrument: INSTRUMENT.optional(), created: z.boolean(), inverted: z.boolean() }),
      async handle(body, actor) {
        const {
          instrument,
          created = false,
          inverted = false,
        } = (await act(core, actor, 'createSpread', body)).spread ?? {};
        return { instrument: withDecimals(instrument), created, inverted };
      },
    }),
    action(
      core,
      'remove-spreads',
      'removeSpreads',
      "Removes one spread, or all of a product's option spreads, and cancels their orders",
      target(core),
    ),
    action(
      core,
      'away',
      'away',
      'Sets the best bid and offer that other exchanges show for a contract. A side that is left out is cleared',
      z.strictObject({ symbol: symbolField(core), bid: PRICE.optional(), offer: PRICE.optional() }),
    ),
    route({
      method: 'POST',
      path: '/desk/settle',
      summary:
        'Sets a settlement price, or overrides one, and restates the trade-at-settlement (TAS) fills from that price',
      input: z.strictObject({ symbol: symbolField(core), price: PRICE, businessDay: TEXT.optional() }),
      output: COUNT.extend({ businessDay: z.string().describe('The day that the price was set for') }),
      handle: (body, actor) =>
        act(core, actor, 'settle', body).then(({ count, businessDay }) => ({ count, businessDay })),
    }),
  ];
}
