// Requests about many orders at once: a mass cancel, and the status of all.
import { quoted, type Side } from '@legwork/protocol';
import { NO_SYMBOL, SIDES } from '../dialect/values.ts';
import { choiceIn, nameOf, needed, Refusal } from './reading.ts';
import type { Asked, Translation } from './translation.ts';

/** MassCancelRequestType and MassStatusReqType have these alike. */
const SCOPES = { 1: 'instrument', 2: 'product', 7: 'all' } as const;
const NAMING_TAGS = [55, 48, 311, 167, 200, 541, 201, 202, 461];

/** What is not understood must never widen a request, so a tag that its scope has no use for is refused. */
function selectionIn(
  { message, instruments }: Translation,
  tag: number,
): { product: string; instrumentId: number; side: Side } {
  const scope = choiceIn(message, tag, SCOPES);
  const side = choiceIn(message, 54, SIDES) ?? 'UNSPECIFIED';
  if (scope === 'instrument') return { product: '', instrumentId: instruments.find(message).definition.id, side };
  const product = scope === 'product' ? (message.get(311) ?? message.get(55) ?? needed(311)) : '';
  if (product !== '' && !instruments.isProduct(product))
    throw new Refusal('UNKNOWN_PRODUCT', `${quoted(product)} is not a product`);
  const stray = NAMING_TAGS.find((each) => ![product, NO_SYMBOL].includes(message.get(each) ?? product));
  if (stray === undefined) return { product, instrumentId: 0, side };
  throw new Refusal(
    'INVALID_REQUEST',
    `${nameOf(stray)} cannot narrow a request whose ${nameOf(tag)} is ${message.get(tag)}`,
  );
}

export function massCancel(translation: Translation): Asked {
  return { kind: 'massCancel', body: { ...selectionIn(translation, 530), efid: '', thisSessionOnly: false } };
}

export function massStatus(translation: Translation): Asked {
  return { kind: 'orderStatus', body: { ...selectionIn(translation, 585), all: true } };
}
