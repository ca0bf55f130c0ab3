// Turns a FIX request into the command that the journal keeps.
import { type Message, parseTime, reverseRoute, type Version } from '@legwork/fix';
import type { ClientMessage, Command, FixRequest, Init, Rejected } from '@legwork/protocol';
import { checkRequest } from '../../gateway/screening.ts';
import type { Instruments } from './instruments.ts';
import { cancel, createSpread, newOrder, orderIdIn, replace } from './orders.ts';
import { massQuote, quoteCancel } from './quotes.ts';
import { extrasIn, fieldsIn, Refusal } from './reading.ts';
import { massCancel, massStatus } from './selections.ts';
import { type Asked, type Translation, ticketOf } from './translation.ts';

/** A firm's engine sends again what it made while it had no connection. After so long, the market has moved on. */
const STALE_SECONDS = 15;

interface Kind {
  /** What the metrics count it as. */
  name: string;
  read(translation: Translation): Asked;
  /** The tag of its own id. */
  id: number;
  /** The tag that names the order which it is about. */
  original?: number;
  /** Tags that its answer needs, or that help to tell which request was refused. */
  repeats: readonly number[];
  /** Its prices go stale. */
  isPriced?: boolean;
}

const ORDER: Kind = { name: 'order', read: newOrder, id: 11, repeats: [55, 54, 38, 40, 44, 99, 59, 1], isPriced: true };
const REPLACE: Kind = { name: 'replace', read: replace, id: 11, original: 41, repeats: [], isPriced: true };
const status = (): Asked => ({ kind: 'orderStatus', body: {} });

const KINDS = new Map<string, Kind>([
  ['D', ORDER],
  ['AB', ORDER],
  ['G', REPLACE],
  ['AC', REPLACE],
  ['F', { name: 'cancel', read: cancel, id: 11, original: 41, repeats: [] }],
  ['H', { name: 'orderStatus', read: status, id: 790, original: 11, repeats: [55, 54] }],
  ['AF', { name: 'orderStatus', read: massStatus, id: 584, repeats: [] }],
  ['q', { name: 'massCancel', read: massCancel, id: 11, repeats: [530, 55, 311, 54] }],
  ['c', { name: 'createSpread', read: createSpread, id: 320, repeats: [] }],
  ['i', { name: 'quotes', read: massQuote, id: 117, repeats: [], isPriced: true }],
  ['Z', { name: 'quotes', read: quoteCancel, id: 117, repeats: [298] }],
]);

export function requestNameOf(type: string): string | undefined {
  return KINDS.get(type)?.name;
}

/** Both times are by the firm's own clock. */
function checkAge(message: Message): void {
  const sentMs = parseTime(message.get(52) ?? '') ?? 0;
  const ageMs = sentMs - (parseTime(message.get(122) ?? '') ?? sentMs);
  if (ageMs > STALE_SECONDS * 1000)
    throw new Refusal(
      'STALE',
      `it was first sent ${Math.floor(ageMs / 1000)} s ago, and the limit is ${STALE_SECONDS} s`,
    );
}

export interface Requester {
  session: number;
  version: Version;
  instruments: Instruments;
  /** Spends the session's allowance. */
  checkRate(message: ClientMessage | undefined): Rejected | undefined;
}

const NONE: never[] = [];

function contextOf(message: Message, { original }: Kind, received: number): FixRequest {
  return {
    received,
    type: message.type,
    original: original === undefined ? '' : (message.get(original) ?? ''),
    ticket: undefined,
    legs: NONE,
    stated: undefined,
    possibleResend: message.isYes(97),
    quotesOnly: false,
    quiet: false,
    entries: NONE,
    noted: NONE,
    orderId: original === undefined ? 0 : orderIdIn(message),
  };
}

function read(translation: Translation, kind: Kind): Asked {
  const { message, fix } = translation;
  const extras = extrasIn(message);
  if (kind.isPriced && message.isYes(43)) checkAge(message);
  if (extras !== undefined) fix.noted = extras.noted;
  if (kind !== ORDER && kind.repeats.length > 0) ticketOf(translation).echo = fieldsIn(message, kind.repeats);
  else if (extras?.echo.length && (kind === ORDER || kind === REPLACE)) ticketOf(translation).echo = extras.echo;
  return kind.read(translation);
}

/** For a type that `requestNameOf` knows. `received` is the message's number. */
export function translate(message: Message, from: Requester, requestId: number, received: number): Init<Command> {
  const { session, version, instruments } = from;
  const kind = KINDS.get(message.type) as Kind;
  const fix = contextOf(message, kind, received);
  const translation = { message, version, instruments, fix };
  const tag = message.get(kind.id) ?? '';
  const route = reverseRoute(message);
  if (route.length > 0) ticketOf(translation).route = [...route];
  let problem: Rejected | undefined;
  try {
    const asked = read(translation, kind);
    const request =
      asked.kind === 'orderStatus'
        ? undefined
        : ({ requestId, tag, kind: asked.kind, body: asked.body } as ClientMessage);
    problem = (request && checkRequest(request, undefined)) ?? from.checkRate(request);
    if (problem === undefined && request !== undefined) return { session, fix, kind: 'request', body: request };
    if (problem === undefined) return { session, fix, kind: 'orderStatus', body: { ...asked.body, requestId, tag } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problem = from.checkRate(undefined) ?? error.problem;
  }
  const ticket = { route, echo: fieldsIn(message, kind.repeats) };
  return {
    session,
    fix: { ...contextOf(message, kind, received), ticket },
    kind: 'refused',
    body: { requestId, tag, ...problem },
  };
}
