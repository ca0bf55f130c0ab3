// Takes each product through its day: pre-open, rotation, trading, cut-off and close.

import type { Phase } from '@legwork/protocol';
import type { TradingHours } from '@legwork/rules';
import { addDays, hoursAt, SECOND, type Time, tradingDayAt, tradingDayFrom } from '@legwork/rules';
import { moveExpiries, removeExpired } from '../instruments/expiry.ts';
import { firstState, isOutOfHours, listCycle } from '../instruments/listing.ts';
import { reviewPriceLimits } from '../instruments/price-limits.ts';
import { openContract } from '../matching/opening/opening.ts';
import { setState } from '../matching/opening/states.ts';
import { openTogether } from '../matching/opening/uncross.ts';
import { seededRandom, shuffled } from '../random.ts';
import type { ContractBook } from '../state/book.ts';
import type { Product, Rotation } from '../state/product.ts';
import { checkpoint, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { closeDay, moveDay, stopTrading } from './close.ts';
import { settleIfDue } from './daily-settlement.ts';
import { openBooks, reopenDue } from './halts.ts';

const ROTATION_INTERVAL = SECOND / 10;
const ROTATION_STEPS = 40;
const LOOKS_TO_OPEN = 20;
const QUEUING_DELAY = 3 * SECOND;

function setPhase(venue: Venue, product: Product, phase: Phase): void {
  product.phase = phase;
  venue.feed.product(product);
}

/** Rule 405A(a): TAS books start to queue within three seconds of the pre-open, and the others in the three after. */
function queuingFrom(venue: Venue, product: Product, { preOpen }: TradingHours, isTas: boolean): Time {
  if (!product.parameters.random_queuing || product.day.continuous) return preOpen;
  const random = seededRandom(venue.seed + preOpen / SECOND + product.number + Number(isTas));
  return preOpen + (isTas ? 0 : QUEUING_DELAY) + Math.floor(random() * QUEUING_DELAY);
}

/** Trading may pause, and TAS books may end before the close. A halt that ends at that moment does not open them. */
function* endHours(venue: Venue, product: Product): Steps {
  if (product.phase !== 'CLOSED' && !hoursAt(product.day, venue.now)) {
    yield* stopTrading(venue, product);
    venue.feed.product(product);
  }
  for (const book of product.parameters.tas_hours === 'session' ? [] : product.contracts) {
    if (isOutOfHours(venue, book)) setState(venue, book, 'CLOSED');
    if (checkpoint()) yield;
  }
}

/** Some books start to queue after the pre-open has begun. One whose hours the desk lengthens may have closed crossed. */
function* startLateBooks(venue: Venue, product: Product, hours: TradingHours): Steps {
  const { kind, random_queuing } = product.parameters;
  const crossed: ContractBook[] = [];
  for (const book of kind === 'futures' || random_queuing ? product.contracts : []) {
    const isDue = book.state === 'CLOSED' && venue.now >= queuingFrom(venue, product, hours, book.isTas);
    if (isDue && !isOutOfHours(venue, book)) {
      const needsOpening = book.crossed && firstState(book) === 'TRADING';
      setState(venue, book, needsOpening ? 'QUEUING' : firstState(book));
      if (needsOpening) crossed.push(book);
    }
    if (checkpoint()) yield;
  }
  if (crossed.length > 0) yield* openBooks(venue, product, crossed, true);
}

/** Rules 405A(a) and 405B(a). */
function* startPreOpen(venue: Venue, product: Product, hours: TradingHours): Steps {
  product.begunDay = product.day.date;
  product.rotation = undefined;
  setPhase(venue, product, 'PRE_OPEN');
  for (const book of product.contracts) {
    if (!isOutOfHours(venue, book) && venue.now >= queuingFrom(venue, product, hours, book.isTas))
      setState(venue, book, book.isHalted ? 'HALTED' : 'QUEUING');
    if (checkpoint()) yield;
  }
}

/** Rule 405A(b): there is no rotation. */
function* openAtOnce(venue: Venue, product: Product): Steps {
  product.rotation = undefined;
  setPhase(venue, product, 'OPEN');
  yield* openTogether(
    venue,
    [...product.contracts].filter(({ hold }) => hold !== 'RESUMED'),
    true,
  );
}

/** Rule 405B(b). A continuous schedule reopens everything in one step, so that its trading does not pause. */
function startRotation(venue: Venue, product: Product): void {
  const waiting = shuffled(
    product.contracts,
    seededRandom(venue.seed + Math.floor(venue.now / SECOND) + product.number),
  );
  countLooks(waiting.length);
  const stepSize = Math.ceil(waiting.length / (product.day.continuous ? 1 : ROTATION_STEPS));
  product.rotation = { waiting, stepSize, due: venue.now };
  setPhase(venue, product, 'ROTATION');
}

/** Rule 405B(c)(iii): in a random order, at fixed intervals. */
function* stepRotation(venue: Venue, product: Product, rotation: Rotation): Steps {
  for (const book of rotation.waiting.splice(-rotation.stepSize).reverse()) {
    // 405B(g)(ii) holds up only reopenings and delayed openings, so a market order from the day before is passed over.
    if (book.hold !== 'RESUMED') yield* openContract(venue, book, 'force');
    if (checkpoint(LOOKS_TO_OPEN)) yield;
  }
  rotation.due += ROTATION_INTERVAL;
  if (rotation.waiting.length > 0) return;
  product.rotation = undefined;
  setPhase(venue, product, 'OPEN');
}

function* followHours(venue: Venue, product: Product): Steps {
  const { now } = venue;
  const hours = hoursAt(product.day, now);
  if (!hours) return;
  product.cutOff = now >= hours.cutOff;
  if (product.phase === 'CLOSED' || (now < hours.open && product.phase !== 'PRE_OPEN'))
    yield* startPreOpen(venue, product, hours);
  yield* startLateBooks(venue, product, hours);
  const opens = product.rotation !== undefined || (now >= hours.open && product.phase === 'PRE_OPEN');
  if (opens && product.opensByRule405A) yield* openAtOnce(venue, product);
  else if (opens && !product.rotation) startRotation(venue, product);
  if (product.rotation && now >= product.rotation.due) yield* stepRotation(venue, product, product.rotation);
}

function nextDue(venue: Venue, product: Product): Time {
  const { day, rotation, parameters, reopenings } = product;
  const moments = [
    ...day.hours.flatMap(({ preOpen, open, cutOff, close }) => [preOpen, open, cutOff, close]),
    ...day.hours.flatMap((hours) => [true, false].map((isTas) => queuingFrom(venue, product, hours, isTas))),
    ...(parameters.price_limits ? [day.regularOpen, day.regularClose] : []),
    ...(parameters.daily_settlement || parameters.tas_hours !== 'session' ? [day.settlement] : []),
    ...reopenings.values(),
    day.lastTrade ?? Infinity,
    rotation?.due ?? Infinity,
  ];
  return moments.reduce((next, moment) => (moment > venue.now ? Math.min(next, moment) : next), day.close);
}

export function setScheduleTimer(venue: Venue, product: Product, due: Time): void {
  product.due = due;
  venue.timers.set(product, 'SCHEDULE', product.number, due, () => runSchedule(venue, product));
}

export function resetScheduleTimer(venue: Venue, product: Product): void {
  const due = nextDue(venue, product);
  if (due !== product.due) setScheduleTimer(venue, product, due);
}

/** Brings the product to where its schedule has it now, and sets the timer for the next change. */
export function* runSchedule(venue: Venue, product: Product): Steps {
  yield* settleIfDue(venue, product);
  while (venue.now >= product.day.close) yield* closeDay(venue, product);
  if (venue.now >= (product.day.lastTrade ?? Infinity)) yield* removeExpired(venue, product);
  // Limits come into force before any opening, and again for the contracts that are then listed.
  yield* reviewPriceLimits(venue, product);
  yield* endHours(venue, product);
  yield* reopenDue(venue, product);
  yield* followHours(venue, product);
  if (!product.listed) {
    yield* listCycle(venue, product);
    yield* reviewPriceLimits(venue, product);
  }
  resetScheduleTimer(venue, product);
}

/** The product's parameters have changed, and with them perhaps its hours, its holidays or its cycle. */
export function* reschedule(venue: Venue, product: Product): Steps {
  const { parameters, begunDay } = product;
  yield* moveExpiries(venue, product);
  if (begunDay === product.day.date) {
    const today = tradingDayFrom(begunDay, parameters);
    if (today.date === begunDay) product.day = today;
    else yield* closeDay(venue, product);
  } else {
    const coming = tradingDayAt(venue.now, parameters);
    const day = coming.date > begunDay ? coming : tradingDayFrom(addDays(begunDay, 1), parameters);
    if (day.date === product.day.date) product.day = day;
    else yield* moveDay(venue, product, day);
  }
  yield* removeExpired(venue, product);
  product.listed = false;
  venue.feed.product(product);
  yield* runSchedule(venue, product);
}
