import { HttpClient } from '@legwork/client';
import { formatLegs } from '@legwork/config';
import { formatPrice, type Price, parsePrice, type SymbolLeg, venueSymbol } from '@legwork/protocol';
import { chicagoClock, type Explanation, explain, parameterList, withParameters, yearOf } from '@legwork/rules';
import type { Command } from 'commander';
import { legsIn } from '../language/words.ts';
import { note, say, sayJson, table } from '../output.ts';
import { missingProducts, venueWith } from './chain-roots.ts';
import { addCommand, parsedBy } from './options.ts';
import { productsOf, VENUE_OPTION } from './products.ts';
import { CA_OPTION, tlsOf } from './venue-address.ts';

interface Options {
  price?: Price;
  venue?: string;
  url?: string;
  ca?: string;
  json?: boolean;
}

function biasOf({ bias, butterfly, buffer, strategy }: Explanation): string {
  if (strategy === 'FUTURES') return 'not checked in a futures spread';
  if (bias === 'none') return 'neither: its pairs and loners disagree, so the debit and credit check does not apply';
  return `${bias}${butterfly ? ', as a butterfly with its wings bought' : ''}; buffer ${buffer}`;
}

export function describeExplanation(spread: Explanation): string {
  const { legs, inverted, strategy, name, pairs, loners, tick, maxValue, accepted, price, rejected } = spread;
  const verdict = rejected
    ? `rejected ${rejected.reason}: ${rejected.text} (${rejected.rule})`
    : price && `${price} passes the checks that need no market`;
  const rows = [
    [
      'Legs',
      `${formatLegs(legs)}${inverted ? '  (the reverse of the request: sell this spread, at the opposite price)' : ''}`,
    ],
  ];
  if (strategy !== 'UNSPECIFIED') {
    rows.push(
      ['Strategy', strategy],
      // A venue of an earlier release gives no name.
      ...(name ? [['Name', `${name}${inverted ? ', as requested' : ''}`]] : []),
      ...pairs.map(({ bought, sold, count, bias }) => ['Pair', `${count} x buy ${bought}, sell ${sold}: ${bias}`]),
      ...loners.map(({ symbol, count, bias }) => [
        'Loner',
        `${count} x ${bias === 'debit' ? 'buy' : 'sell'} ${symbol}: ${bias}`,
      ]),
      ['Debit or credit', biasOf(spread)],
      [
        'Accepted prices',
        `${accepted.low} to ${accepted.high}, in ${tick}${maxValue ? `; maximum value ${maxValue}` : ''}`,
      ],
    );
  }
  return table(verdict ? [...rows, ['Verdict', verdict]] : rows);
}

function askVenue(url: string, legs: SymbolLeg[], { price, ca }: Options): Promise<Explanation> {
  return new HttpClient({ url, tls: tlsOf(ca) }).post('/explain', {
    legs,
    price: price === undefined ? undefined : formatPrice(price),
  });
}

async function explanationOf(legs: SymbolLeg[], options: Options): Promise<Explanation> {
  const { price, venue, url } = options;
  if (url) return askVenue(url, legs, options);
  const [products, today] = [productsOf(venue), chicagoClock(Date.now() * 1000).date];
  const symbols = legs.map(({ symbol }) => venueSymbol(symbol, yearOf(today)));
  const missing = venue ? [] : missingProducts(symbols, products);
  const found = missing.length > 0 && (await venueWith(symbols));
  if (found) {
    note(`Using the products of the venue at ${found}.`);
    return askVenue(found, legs, options);
  }
  for (const { name, values } of missing) {
    note(`No preset or running venue has ${name}, so it is taken as a chain's product would be.`);
    products.set(name, withParameters(parameterList(values)));
  }
  return explain(products, legs, price, today);
}

async function run(words: string[], options: Options): Promise<void> {
  const explanation = await explanationOf(legsIn(words), options);
  if (options.json) sayJson(explanation);
  else say(describeExplanation(explanation));
}

export function addExplain(program: Command): void {
  addCommand(
    program,
    'explain <legs...>',
    'Say how the venue would define a spread, and which prices the venue would accept',
    'explain +1 SPX260320C06620000 -1 SPX260320C06625000 --price -0.05',
  )
    .option(
      '--price <price>',
      'also check this net price, which is for the legs as you typed them',
      parsedBy(parsePrice),
    )
    .option(...VENUE_OPTION)
    .option('--url <address>', 'ask the running venue at this address, such as http://127.0.0.1:7080')
    .option(...CA_OPTION)
    .option('--json', 'print JSON')
    .action(run);
}
