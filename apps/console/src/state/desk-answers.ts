// What the desk's routes answer, as far as the console reads it. /openapi.json has the whole of each.

export interface Session {
  name: string;
  /** Empty for a clearing session. */
  tph: string;
  role: string;
  cancelOnDisconnect: string;
  hasSecret: boolean;
  connectedFrom?: string;
  fix?: string;
  allowFrom?: string[];
}

export interface Quota {
  product: string;
  tph: string;
  /** Empty for the whole TPH. */
  efid: string;
  count: number;
  quota: number;
}

export const LIMIT_NAMES = {
  maxOrderSize: 'Max order size',
  maxOpenOrders: 'Max open orders',
  maxLong: 'Max long',
  maxShort: 'Max short',
} as const;
export type LimitName = keyof typeof LIMIT_NAMES;
export const LIMITS = Object.keys(LIMIT_NAMES) as LimitName[];
export type Limits = Partial<Record<LimitName, number>>;

/** Of a TPH, or of one of its EFIDs. */
export interface Controls {
  name: string;
  limits: Limits;
  killed: boolean;
  killedByDesk: boolean;
}

export interface Firm extends Controls {
  creationSuspended: boolean;
  efids: Controls[];
}

export interface Protection {
  product: string;
  efid: string;
  contracts: number;
  intervalMs: number;
  tripped: boolean;
}

export interface Order {
  time: string;
  /** An order that was rejected has none. */
  orderId?: number;
  tph: string;
  efid: string;
  session: string;
  tag: string;
  symbol: string;
  side: string;
  quantity: number;
  price?: string;
  type: string;
  timeInForce: string;
  filled: number;
  open: number;
  status: string;
}

export interface OrderStory extends Order {
  life: { time: string; event: string; text: string }[];
  omitted: number;
}

/** One firm's side of one leg. */
export interface TradeSide {
  time: string;
  tradeId: number;
  packageId?: number;
  symbol: string;
  side: string;
  quantity: number;
  price: string;
  condition: string;
  tph: string;
  efid: string;
  account: string;
  orderId?: number;
  status: string;
}

export interface Print {
  tradeId: number;
  symbol: string;
  quantity: number;
  price: string;
  /** After an adjustment, if it has moved. */
  newPrice?: string;
  buyer?: string;
  seller?: string;
  marketPrice?: string;
  distance?: string;
  distancePercent?: number;
  noBustRange?: string;
  outsideRange?: boolean;
}

export interface Trade {
  tradeId: number;
  time: string;
  businessDay: string;
  status: string;
  correctedBy?: string;
  correctedFor?: string;
  noBustRule?: string;
  /** A spread's own comes first. */
  prints: [Print, ...Print[]];
}

export interface Position {
  tph: string;
  efid: string;
  symbol: string;
  bought: number;
  sold: number;
  net: number;
}

export interface Reject {
  time: string;
  tph: string;
  session: string;
  tag: string;
  request: string;
  reason: string;
  text: string;
}

export interface RejectCount {
  tph: string;
  reason: string;
  count: number;
}

/** By route, under /desk. */
export interface Answers {
  sessions: Session[];
  quotas: Quota[];
  firms: Firm[];
  protections: Protection[];
  orders: { orders: Order[]; next?: string };
  order: { orders: OrderStory[]; more: boolean };
  trades: { trades: TradeSide[]; next?: string };
  trade: Trade;
  positions: Position[];
  rejects: { counts: RejectCount[]; rejects: Reject[]; next?: string };
}

/** What most actions answer. */
export interface Affected {
  count: number;
}
