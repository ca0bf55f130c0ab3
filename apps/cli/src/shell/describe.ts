// Reports and updates in a trader's words.

import type { Decimals, Instrument, Negotiation, Order, Report, Update } from '@legwork/client';
import { productState } from '@legwork/client';
import { formatLegs } from '@legwork/config';
import type { Protection } from '@legwork/protocol';
import { formatChicagoTime } from '@legwork/rules';
import { formatSize } from '../language/words.ts';

export type Label = (instrumentId: number) => string;

function words(name: string): string {
  return name.toLowerCase().replaceAll('_', ' ');
}

export function describeLegs({ legs }: Pick<Instrument, 'legs'>, label: Label): string {
  return formatLegs(legs.map(({ instrumentId, ratio }) => ({ symbol: label(instrumentId), ratio })));
}

function describeTrade(
  { side, instrumentId, quantity, price }: Pick<Decimals<Order>, 'side' | 'instrumentId' | 'quantity' | 'price'>,
  label: Label,
): string {
  return `${words(side)} ${label(instrumentId)} ${formatSize({ quantity, price })}`;
}

export function describeOrder(order: Decimals<Order>, label: Label): string {
  const { timeInForce, expireDate, stopPrice, allOrNone, restingPrice, filled } = order;
  const terms = [
    timeInForce !== 'DAY' && words(timeInForce),
    expireDate,
    stopPrice && `stop=${stopPrice}`,
    allOrNone && 'aon',
    restingPrice && `resting at ${restingPrice}`,
    filled > 0 && `(${filled} filled)`,
  ];
  return [describeTrade(order, label), ...terms.filter(Boolean)].join(' ');
}

function describeNegotiation(
  { reportId, status, reporter, contraTph, condition, legs, combination, rejected }: Decimals<Negotiation>,
  label: Label,
): string {
  const ask = status === 'PENDING' && !reporter ? `; "confirm ${reportId}" or "decline ${reportId}"` : '';
  const trades = [...legs, ...combination].map((leg) => describeTrade(leg, label)).join(', ');
  return `${words(condition)} ${reportId} with ${contraTph} ${words(status)}: ${rejected?.text ?? trades}${ask}`;
}

function describeProtection({ efid, product, contracts, intervalMs, tripped }: Protection): string {
  if (contracts === 0) return `${efid} has no protection in ${product}`;
  const state = tripped
    ? `has tripped; "protect ${product} reset" lets it trade again`
    : `is ${contracts} contracts in ${intervalMs} ms`;
  return `the protection of ${efid} in ${product} ${state}`;
}

/** Nothing for an answer that the command prints itself. */
export function describeReport({ kind, body, tag }: Report, label: Label): string | undefined {
  const named = (event: string, orderId: number): string => `${event.padEnd(9)} ${tag || orderId || '-'}:`;
  switch (kind) {
    case 'accepted':
    case 'replaced':
    case 'restated':
    case 'triggered':
    case 'repriced':
      return `${named(kind, body.orderId)} ${describeOrder(body, label)} [order ${body.orderId}]`;
    case 'canceled':
      return `${named(kind, body.orderId)} ${describeTrade(body, label)} (${words(body.reason)})`;
    case 'fill':
      return `${named(kind, body.orderId)} ${describeTrade(body, label)}, ${body.openQuantity} open [trade ${body.tradeId}]`;
    case 'legFill':
      return `  leg     ${describeTrade(body, label)}`;
    case 'tasSettled':
      return `${named('settled', body.orderId)} ${describeTrade(body, label)}`;
    case 'corrected': {
      const { fill, price, busted, text } = body;
      const change = `${price === undefined ? '' : `, now at ${price}`}: ${text}`;
      return (
        fill &&
        `${named(busted ? 'busted' : 'adjusted', fill.orderId)} ${describeTrade(fill, label)}${change} [trade ${fill.tradeId}]`
      );
    }
    case 'protection':
      return describeProtection(body);
    case 'cleared':
      return `${(body.correction === 'UNSPECIFIED' ? kind : words(body.correction)).padEnd(9)} ${body.tph}/${body.efid}: ${describeTrade(body, () => body.symbol)}, trade ${body.tradeId}`;
    case 'negotiation':
      return describeNegotiation(body, label);
    case 'killSwitch':
      return `the kill switch${body.efid && ` of ${body.efid}`} is ${body.on ? 'on' : 'off'}`;
    case 'massCanceled':
      return `canceled ${body.count} in all`;
    case 'quoted':
      return body.accepted > 0 ? 'quoted' : undefined;
    default:
      return undefined;
  }
}

function describeDefinition(definition: Decimals<Instrument>, label: Label): string {
  return definition.type === 'SPREAD'
    ? `${definition.strategy} ${describeLegs(definition, label)}`
    : `${words(definition.type)}, expires ${definition.expiry}`;
}

/** The event's name, and its details. Nothing for one that only frames the others. */
export function describeUpdate({ kind, body }: Update, label: Label): [string, string] | undefined {
  switch (kind) {
    case 'definition':
      return ['definition', describeDefinition(body, label)];
    case 'snapshot': {
      const [bid, offer] = ['BUY', 'SELL'].map((side) => body.depth.find((level) => level.side === side));
      const { definition, state, previousClose, settlement } = body;
      const market = [
        words(state),
        `${formatSize(bid)} ${formatSize(offer)}`,
        previousClose && `previous close ${previousClose.price}`,
        settlement && `settlement ${settlement.price}`,
      ];
      return (
        definition && ['definition', `${describeDefinition(definition, label)}; ${market.filter(Boolean).join(', ')}`]
      );
    }
    case 'depth':
      return [body.side === 'BUY' ? 'bid' : 'offer', formatSize(body)];
    case 'lastSale': {
      const terms = [body.condition, body.aggressor].filter((term) => term !== 'REGULAR' && term !== 'UNSPECIFIED');
      return ['last sale', [formatSize(body), ...terms.map(words)].join(' ')];
    }
    case 'implied':
      return ['implied', `${body.bid ?? '-'} ${body.offer ?? '-'}`];
    case 'state':
      return ['state', words(body.state)];
    case 'removal':
      return ['removed', words(body.reason)];
    case 'expectedOpening':
      return ['expected', body.price === undefined ? 'none' : formatSize(body)];
    case 'requestForQuotes':
      return ['rfq', String(body.quantity)];
    case 'settlement':
      return ['settlement', `${body.price} for ${body.businessDay}`];
    case 'expiry':
      return ['expiry', `moved to ${body.expiry}`];
    case 'daySummary':
      return [
        'summary',
        `open ${body.open ?? '-'} high ${body.high ?? '-'} low ${body.low ?? '-'} last ${body.last ?? '-'} volume ${body.volume}`,
      ];
    case 'corrected':
      return [
        body.busted ? 'busted' : 'adjusted',
        `${formatSize(body.sale)}${body.price === undefined ? '' : `, now ${body.price}`}`,
      ];
    case 'priceLimits':
      return ['limits', body.low === undefined ? 'lifted' : `${body.low} to ${body.high}`];
    case 'product': {
      const until = body.halt?.reopensAt ? ` until ${formatChicagoTime(body.halt.reopensAt, 'HH:mm:ss')}` : '';
      return ['product', `${body.name} ${words(productState(body))}${until}, business day ${body.businessDay}`];
    }
    default:
      return undefined;
  }
}
