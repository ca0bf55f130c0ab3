// The application messages that Legwork takes and sends. docs/fix.md says what each tag means, and a test holds it to these.
import { Dictionary, type MessageSpecs, type Version } from '@legwork/fix';
import { FIELDS } from './fields.ts';

const INSTRUMENT_42 = '55* 48 22 167 200 205 201 202 207 107';
const ORDER_42 = `11* 109 76 1 63 21 18 100 ${INSTRUMENT_42} 54* 60* 38 40* 44 99 15 376 59 432 47 58 77 203 204 439 440`;

const TAKEN_42: MessageSpecs = {
  D: ['NewOrderSingle', ORDER_42],
  F: ['OrderCancelRequest', `41* 37 11* 1 109 76 ${INSTRUMENT_42} 54* 60* 38 376 58`],
  G: ['OrderCancelReplaceRequest', `37 41* ${ORDER_42}`],
  H: ['OrderStatusRequest', `37 11* 109 1 76 ${INSTRUMENT_42} 54*`],
  c: ['SecurityDefinitionRequest', '320* 321* 55 167 207 107 15 58 146[311 309 305 310 313 314 315 316 319 54]'],
};

const SENT_42: MessageSpecs = {
  8: [
    'ExecutionReport',
    '37* 198 11 41 76 17* 20* 19 150* 39* 103 378 1 55* 48 22 167 200 205 201 202 54* 38 40 44 99 15 59 432 18 47 32 31 ' +
      '151* 14* 6* 75 60 77 58 442',
  ],
  9: ['OrderCancelReject', '37* 11* 41* 39* 60 434* 102 58'],
  B: ['News', '148* 33*[58*]'],
  d: ['SecurityDefinition', '320* 322* 323 393* 55 48 22 58 146[311 309 305 319 54]'],
};

const INSTRUMENT = '55 48 22 460 461 167 762 200 541 201 202 207 107';
const PARTIES = '453[448 447 452 802[523 803]]';
const LEG = '600 602 603 608 609 610 611 612 616 623 624';
const ORDER = `11* 526 583 ${PARTIES} 75 1 660 581 63 21 18 100 ${INSTRUMENT} 54* 60* 854 38 40* 423 44 99 15 376 59 432 528 529 582 58 77 203`;
const MULTILEG = `${ORDER} 555*[${LEG} 564 654] 563`;

const TAKEN_44: MessageSpecs = {
  D: ['NewOrderSingle', ORDER],
  F: ['OrderCancelRequest', `41* 37 11* 526 583 1 660 581 ${PARTIES} ${INSTRUMENT} 54* 60* 38 376 58`],
  G: ['OrderCancelReplaceRequest', `37 41* ${ORDER}`],
  H: ['OrderStatusRequest', `37 11* 526 583 ${PARTIES} 790 1 660 ${INSTRUMENT} 54*`],
  AB: ['NewOrderMultileg', MULTILEG],
  AC: ['MultilegOrderCancelReplace', `37 41* ${MULTILEG}`],
  AF: ['OrderMassStatusRequest', `584* 585* ${INSTRUMENT} 311 54`],
  q: ['OrderMassCancelRequest', `11* 526 530* ${INSTRUMENT} 311 54 60* 58`],
  // The standard has no parties here, and a firm with several EFIDs needs them.
  c: ['SecurityDefinitionRequest', `320* 321* 55 167 762 207 107 15 58 555[${LEG}] 263 ${PARTIES}`],
  i: [
    'MassQuote',
    `117* 537 301 ${PARTIES} 1 660 581 293 294 296*[302* 311 304 893 295*[299* ${INSTRUMENT} 132 133 134 135 60 15]]`,
  ],
  Z: ['QuoteCancel', `117* 298* 301 ${PARTIES} 1 660 581 295[${INSTRUMENT}]`],
  V: ['MarketDataRequest', `262* 263* 264 265 266 267[269*] 146[${INSTRUMENT}]`],
  e: ['SecurityStatusRequest', `324* ${INSTRUMENT} 15 263*`],
  x: ['SecurityListRequest', '320* 559* 55 167 207 15 58 263'],
};

const SENT_44: MessageSpecs = {
  8: [
    'ExecutionReport',
    '37* 198 526 527 11 41 790 584 911 912 453[448 447 452] 17* 19 150* 39* 103 378 1 55 48 22 461 167 200 541 201 202 54* ' +
      '38 40 44 99 15 59 432 18 528 32 31 151* 14* 6* 75 60 77 58 442 851 555[600 623 624 654]',
  ],
  9: ['OrderCancelReject', '37* 11* 41* 39* 60 434* 102 58'],
  B: ['News', '148* 33*[58*]'],
  d: ['SecurityDefinition', '320* 322* 323* 55 48 22 167 762 58 555[600 602 603 623 624]'],
  r: ['OrderMassCancelReport', '11 37* 530* 531* 532 533 55 311 54 60 58'],
  b: ['MassQuoteAcknowledgement', '117 297* 300 58 296[302 295[299 55 368]]'],
  W: ['MarketDataSnapshotFullRefresh', '262 55 48 22 268*[269* 270 271 272 273 290 58]'],
  X: ['MarketDataIncrementalRefresh', '262 268*[279* 269 278 55 270 271 272 273 58]'],
  Y: ['MarketDataRequestReject', '262* 281 58'],
  f: ['SecurityStatus', '324 55 48 22 325 326 58'],
  y: ['SecurityList', '320* 322* 560* 393 893 146[55 48 22 461 167 762 200 541 201 202 555[600 602 603 623 624]]'],
};

const TAKEN: Readonly<Record<Version, Dictionary>> = {
  '4.2': new Dictionary('4.2', FIELDS['4.2'], TAKEN_42),
  '4.4': new Dictionary('4.4', FIELDS['4.4'], TAKEN_44),
};

/** What the venue takes. */
export function venueDictionary(version: Version): Dictionary {
  return TAKEN[version];
}

/** What a firm's engine needs: all that the venue takes and sends. */
export function clientDictionary(version: Version): Dictionary {
  const messages = version === '4.4' ? { ...TAKEN_44, ...SENT_44 } : { ...TAKEN_42, ...SENT_42 };
  return new Dictionary(version, FIELDS[version], messages);
}
