// A scenario's commands, each read into what it does to a stage.

import { resolve } from 'node:path';
import { RejectedError } from '@legwork/client';
import { chainProducts, readChain } from '@legwork/config';
import { LIMITS, quoted, type RejectReason } from '@legwork/protocol';
import { rootsOf, withParameters } from '@legwork/rules';
import { chainQuotes, quoteAll } from '../chain-quotes.ts';
import { ORDER_VERBS, parseOrderCommand } from '../language/order-commands.ts';
import type { Words } from '../language/words.ts';
import { count, note } from '../output.ts';
import { parseDeskAction } from './desk-actions.ts';
import type { Action } from './stage.ts';
import { firmName } from './stage.ts';

const CHAIN_QUOTE_SIZE = 10;
/** A download may catch a quote that no venue would take. One such series should not cost the whole chain. */
const BAD_QUOTES: readonly RejectReason[] = ['CROSSED_QUOTE', 'TICK', 'PRICE_RANGE'];

function list(words: Words): Action {
  const written = [words.take('a symbol'), ...words.rest()];
  return async ({ venue, instruments }) => {
    const entries = written.map((word) => word.split(/=(.*)/, 2));
    const ids = await venue.list(...entries.map((entry) => entry.at(-1) as string));
    for (const [index, [name = '', symbol]] of entries.entries())
      if (symbol) instruments.name(name, ids[index] as number);
  };
}

function chain(path: string): Action {
  return async (stage) => {
    const series = readChain(path);
    const taken = stage.feed.products.flatMap(({ name, parameters }) => rootsOf(name, withParameters(parameters)));
    for (const { name, values } of chainProducts(series, new Set(taken))) await stage.venue.set(name, values);
    for (let start = 0; start < series.length; start += LIMITS.symbolsPerListing) {
      const symbols = series.slice(start, start + LIMITS.symbolsPerListing).map(({ symbol }) => symbol);
      await stage.venue.desk.post('/desk/list', { symbols, skipExpired: true });
    }
    await stage.feed.sync();
    const { client } = (await stage.firm('MM')).firm;
    const refused = (await quoteAll(client, chainQuotes(series, stage.feed, CHAIN_QUOTE_SIZE))).map(
      ({ instrumentId, reason, text }) => ({ reason, text: `${stage.instruments.labelOf(instrumentId)}: ${text}` }),
    );
    const fatal = refused.find(({ reason }) => !BAD_QUOTES.includes(reason));
    if (fatal) throw new RejectedError(fatal);
    if (refused[0]) note(`${path}: ${count(refused.length)} series left without a quote, such as ${refused[0].text}`);
  };
}

function firmAction(name: string, words: Words): Action {
  const command = parseOrderCommand(words);
  if (command.verb === 'report') firmName(command.contra);
  return async (stage) => {
    const { firm, efid } = await stage.firm(name);
    if (command.verb !== 'report') {
      stage.outcome = { spread: await firm.perform(command, efid) };
      return;
    }
    const contra = await stage.firm(command.contra);
    await firm.perform({ ...command, contra: contra.tph }, efid);
    const reportId = firm.reportIds.get(command.id) ?? 0;
    if (!contra.firm.named.has(command.id)) contra.firm.reportIds.set(command.id, reportId);
    await contra.firm.client.answerTrade(reportId, 'CONFIRM', { efid: contra.efid });
  };
}

/** `folder` is the scenario's own, for the files that it names. */
export function parseAction(words: Words, folder: string): Action {
  const first = words.take('a command');
  if (first === 'list') return list(words);
  if (first === 'chain') return chain(resolve(folder, [words.take('the file'), ...words.rest()].join(' ')));
  if (first === 'desk') return parseDeskAction(words);
  if (first === 'set') {
    const [product, parameter] = [words.take('the product'), words.take('the parameter')];
    const value = [words.take('the value'), ...words.rest()].join(' ');
    if (parameter === 'preset')
      return ({ venue }) => venue.desk.post('/desk/set-product', { name: product, preset: value });
    return ({ venue }) => venue.set(product, { [parameter]: value });
  }
  if (ORDER_VERBS.includes(first) && !ORDER_VERBS.includes(words.peek() ?? ''))
    throw new RangeError(`a firm comes before ${first}, as in "A ${first} ..."`);
  if (words.isEmpty) throw new RangeError(`${quoted(first)} is not a command`);
  return firmAction(firmName(first), words);
}
