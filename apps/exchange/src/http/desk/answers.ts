// What the views and look-ups answer. /openapi.json and the console's types are both made from these schemas.

import { z } from 'zod';
import { NEXT } from '../questions.ts';

const COUNTS = z.record(z.string(), z.number());
const BUCKETS = z
  .array(z.number())
  .describe(
    'Counts since the server started: one for each bound in boundsSeconds, and a last count for anything slower',
  );
const PERCENTILES = z
  .object({ p50: z.number().optional(), p99: z.number().optional(), p999: z.number().optional() })
  .describe("Since the server started, in seconds, each rounded up to a bucket's bound");
const RISK = z.object({
  name: z.string(),
  limits: z.record(z.string(), z.number().optional()).optional(),
  killed: z.boolean(),
  killedByDesk: z.boolean(),
});

const STATUS = z.object({
  role: z.string(),
  time: z.number().describe("The venue's time, in microseconds since the epoch"),
  journal: z.object({
    location: z.string(),
    sequence: z.number(),
    bytes: z.number(),
    trouble: z.string().optional(),
    snapshots: COUNTS,
  }),
  quotaStore: z.object({
    kind: z.enum(['redis', 'memory']),
    healthy: z.boolean().describe('False on a standby, which does not use it yet'),
  }),
  openOrders: z.number(),
  instruments: z.number(),
  trades: z.number(),
  connections: COUNTS,
  requests: COUNTS,
  rejects: COUNTS,
  latency: z.object({
    boundsSeconds: z.array(z.number()),
    request: BUCKETS,
    queueWait: BUCKETS,
    matching: BUCKETS,
    journalSync: BUCKETS,
  }),
  percentiles: z.object({
    request: PERCENTILES,
    queueWait: PERCENTILES,
    matching: PERCENTILES,
    journalSync: PERCENTILES,
  }),
});

const CREATION = z.object({
  symbol: z.string(),
  legs: z.string(),
  tph: z.string(),
  efid: z.string(),
  session: z.string(),
  time: z.iso.datetime(),
  ordered: z.boolean(),
  nearCopyOf: z.string().optional(),
});

const ORDER = z.object({
  time: z.iso.datetime(),
  orderId: z.number().optional().describe('Left out of an order that was rejected'),
  tph: z.string(),
  efid: z.string(),
  session: z.string(),
  tag: z.string().describe('For a FIX order, its latest ClOrdID'),
  symbol: z.string(),
  side: z.string(),
  quantity: z.number(),
  price: z.string().optional(),
  type: z.string(),
  timeInForce: z.string(),
  filled: z.number().describe('Without what has been busted'),
  open: z.number(),
  status: z.enum(['OPEN', 'FILLED', 'CANCELED', 'EXPIRED', 'BUSTED', 'QUOTE', 'REJECTED']),
});
const STORY = ORDER.extend({
  life: z.array(z.object({ time: z.iso.datetime(), event: z.string(), text: z.string() })),
  omitted: z.number().describe('How many lines of a long life are left out of its middle'),
});
/** One firm's side of one leg. */
const TRADE_SIDE = z.object({
  time: z.iso.datetime(),
  tradeId: z.number(),
  packageId: z.number().optional(),
  businessDay: z.string(),
  symbol: z.string(),
  side: z.string(),
  quantity: z.number(),
  price: z.string().describe('As it now stands. For a TAS trade, its difference from the settlement price'),
  condition: z.string(),
  tph: z.string(),
  efid: z.string(),
  account: z.string(),
  orderId: z.number().optional(),
  status: z.enum(['STANDS', 'ADJUSTED', 'BUSTED']),
});
const POSITION = z.object({
  tph: z.string(),
  efid: z.string(),
  symbol: z.string(),
  bought: z.number().describe('In the period'),
  sold: z.number(),
  net: z.number().describe("At the period's end"),
});
const COST = z.object({
  symbol: z.string(),
  product: z.string(),
  net: z.number().describe("Over all the firm's EFIDs"),
  cost: z
    .string()
    .optional()
    .describe('The average price times net, without tas. Left out if the journal no longer has the trades'),
  realised: z
    .string()
    .optional()
    .describe('In the business day, as price times contracts. Left out if it is not known'),
  tas: z.number().describe('The part of net that was traded at a settlement price which is not yet known'),
  tasCost: z.string().describe('Its TAS prices times its contracts'),
});
const REJECT = z.object({
  time: z.iso.datetime(),
  tph: z.string(),
  session: z.string(),
  tag: z.string(),
  request: z.string(),
  reason: z.string(),
  text: z.string(),
});

const PRINT = z.object({
  tradeId: z.number(),
  symbol: z.string(),
  quantity: z.number(),
  price: z.string().describe('Before this action'),
  newPrice: z.string().optional(),
  buyer: z.string().optional(),
  seller: z.string().optional(),
  marketPrice: z
    .string()
    .optional()
    .describe('The last sale before it, or a better bid or offer, or else the reference price'),
  distance: z.string().optional().describe('Its price less the market price'),
  distancePercent: z.number().optional(),
  noBustRange: z.string().optional().describe("The product's range at that market price, either side"),
  outsideRange: z.boolean().optional(),
});

const TRADE = PRINT.extend({
  tradeId: z
    .number()
    .describe('Of the whole trade. The fields beside it are of the print that was furthest from its market'),
  time: z.iso.datetime(),
  businessDay: z.string(),
  status: z.enum(['STANDS', 'ADJUSTED', 'BUSTED']),
  correctedBy: z.string().optional(),
  correctedFor: z.string().optional().describe('The reason for its latest correction'),
  noBustRule: z.string().optional().describe("The product's parameter no_bust_range"),
  prints: z.array(PRINT).describe("A spread's own comes first"),
});

/** By route, under /desk or /firm. */
export const ANSWERS = {
  status: STATUS,
  firms: z.array(RISK.extend({ creationSuspended: z.boolean(), efids: z.array(RISK) })),
  protections: z.array(
    z.object({
      product: z.string(),
      efid: z.string(),
      contracts: z.number(),
      intervalMs: z.number(),
      tripped: z.boolean(),
    }),
  ),
  sessions: z.array(
    z.object({
      name: z.string(),
      tph: z.string(),
      role: z.string(),
      cancelOnDisconnect: z.string(),
      hasSecret: z.boolean(),
      connectedFrom: z.string().optional(),
      fix: z.string().optional().describe('The FIX version of a FIX session'),
      allowFrom: z.array(z.string()).optional().describe('The addresses that a FIX session may log on from'),
    }),
  ),
  quotas: z.array(
    z.object({
      product: z.string(),
      businessDay: z.string(),
      tph: z.string(),
      efid: z.string().describe('Empty for the whole TPH'),
      count: z.number(),
      quota: z.number(),
    }),
  ),
  creations: z.array(CREATION),
  'creation-report': z.array(
    z.object({
      tph: z.string(),
      created: z.number(),
      neverOrdered: z.number(),
      neverOrderedShare: z.number(),
      nearCopies: z.number(),
      suspended: z.boolean(),
    }),
  ),
  orders: z.object({ orders: z.array(ORDER), next: NEXT }),
  order: z.object({ orders: z.array(STORY), more: z.boolean().describe('Older orders may have the same tag') }),
  trades: z.object({ trades: z.array(TRADE_SIDE), next: NEXT }),
  positions: z.array(POSITION),
  rejects: z.object({
    counts: z.array(z.object({ tph: z.string(), reason: z.string(), count: z.number() })),
    rejects: z.array(REJECT),
    next: NEXT,
  }),
  costs: z.object({
    costs: z.array(COST),
    ready: z
      .boolean()
      .describe('If not, there are no rows yet: ask again, and the count goes on from where it stopped'),
  }),
  trade: TRADE,
};

export type DeskAnswers = { [Name in keyof typeof ANSWERS]: z.input<(typeof ANSWERS)[Name]> };
