// A scenario's commands for the Trade Desk.

import { parseLegs } from '@legwork/config';
import { quoted } from '@legwork/protocol';
import { decimal, orNone, type Words, whole } from '../language/words.ts';
import type { Action, Outcome } from './stage.ts';
import { firmName } from './stage.ts';

function deskCreate(words: Words): Action {
  const [name, legs] = [words.take("the spread's name"), parseLegs(words.rest())];
  return async (stage) => {
    const { venue, instruments } = stage;
    const spread = await venue.desk.post<NonNullable<Outcome['spread']>>('/desk/create-spread', {
      legs: legs.map((leg) => ({ ...leg, symbol: instruments.symbolOf(leg.symbol) })),
    });
    instruments.name(name, spread.instrument?.id ?? 0);
    stage.outcome = { spread };
  };
}

/** The latest trade of a firm's order or reported trade, or its trade with the number given, from 1. */
function correction(verb: 'bust' | 'adjust', words: Words): Action {
  const [tph, name] = [firmName(words.take('the firm')), words.take("the order's name")];
  const number = words.peek()?.startsWith('fill=') ? whole(words.take('fill=N').slice(5), "a fill's number") : 0;
  const price = verb === 'adjust' ? decimal(words.take('the price')) : undefined;
  return (stage) => {
    const owner = stage.ownerOf(tph, name);
    const fill = stage.witness
      .firstHeard(owner.tph)
      .filter(owner.owns)
      .at(number - 1);
    if (!fill) throw new RangeError(`${tph}'s ${quoted(name)} has no such fill`);
    return stage.venue.desk.post(`/desk/${verb}`, { tradeId: fill.tradeId, price, reason: 'scenario' });
  };
}

function cancel(words: Words): Action {
  const [tph, name] = [firmName(words.take('the firm')), words.isEmpty ? undefined : words.take("the order's name")];
  return (stage) =>
    stage.venue.desk.post('/desk/cancel', name === undefined ? { tph } : { orderId: stage.ownerOf(tph, name).orderId });
}

function lengthOf(words: Words): object {
  if (words.isEmpty) return {};
  const length = words.take('the length');
  const [, size, unit] = /^(\d{1,5})([sm])$/.exec(length) ?? [];
  if (!size) throw new RangeError(`${quoted(length)} is not a length, such as 30s or 10m`);
  return { [unit === 'm' ? 'minutes' : 'seconds']: Number(size) };
}

export function parseDeskAction(words: Words): Action {
  const verb = words.take("the desk's command");
  if (verb === 'create') return deskCreate(words);
  if (verb === 'bust' || verb === 'adjust') return correction(verb, words);
  if (verb === 'cancel') return cancel(words);
  if (verb === 'circuit-breaker') {
    const level = whole(words.take('the level'), 'a level');
    return ({ venue }) => venue.desk.post('/desk/circuit-breaker', { level });
  }
  const post = (field: 'name' | 'symbol', read: () => object = () => ({})): Action => {
    const [target, more] = [words.take('the instrument'), read()];
    return ({ venue, instruments }) =>
      venue.desk.post(`/desk/${verb}`, { [field]: instruments.symbolOf(target), ...more });
  };
  if (verb === 'halt') return post('name', () => lengthOf(words));
  if (verb === 'resume') return post('name');
  if (verb === 'open') return post('name', () => ({ force: words.takeIf('force') }));
  if (verb === 'away')
    return post('symbol', () => ({
      bid: orNone(words.take('the bid'), decimal),
      offer: orNone(words.take('the offer'), decimal),
    }));
  if (verb === 'settle') return post('symbol', () => ({ price: decimal(words.take('the price')) }));
  throw new RangeError(
    `${quoted(verb)} is not one of create, halt, resume, open, away, settle, circuit-breaker, cancel, bust, adjust`,
  );
}
