/** Bounds that are part of the protocol. Those that an operator can change are in the venue file. */
export const LIMITS = {
  /** Of one message from a client. */
  frameBytes: 65_536,
  /** Of a tag, an account, a name or a symbol. */
  textLength: 64,
  legs: 16,
  quotes: 1000,
  /** Names and ids in one Subscribe. */
  subscriptions: 5000,
  /** The best levels that a subscription may ask for, short of all. A change in a book costs a look at this many. */
  depth: 20,
  /** In one FindInstruments. */
  symbolsToFind: 250,
  /** In one action of the desk. */
  symbolsPerListing: 50_000,
  /** Contracts in an order, or in any leg of it. */
  quantity: 999_999,
  /** Keeps every net price below 2^53. */
  ratio: 100_000,
  openOrdersPerTph: 2_000_000,
  /** A TPH's resting AON orders in one book, and apart from those, its PNP Plus orders. */
  watchedOrdersPerBook: 500,
  /** What a spread order, or an FOK or AON order, may take at once. A spread order's leg fills count. */
  fillsPerOrder: 12_000,
  /** Spread requests waiting for the quota store, and reported trades waiting to be confirmed. */
  pendingPerTph: 1000,
  /** The ClOrdIDs that a FIX session has finished with, and that the venue still knows. */
  pastOrders: 10_000,
  /** FIX requests that wait behind one order whose spread is being created. */
  heldRequests: 16,
  /** The longest interval of a protection. */
  protectionMs: 3_600_000,
} as const;

/** For `LoginAccepted.edition`. */
export const EDITION = 1;

export const HEARTBEAT_MS = 1000;
export const SILENCE_LIMIT_MS = 5000;

/** Each matching unit gives out its ids from its own multiple of this. */
export const IDS_PER_UNIT = 1e14;
