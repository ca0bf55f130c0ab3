// The venue file of one load.
import { newSecret } from '@legwork/config';
import { type Venue, writeVenue } from '@legwork/harness';

export const OPTIONS = 'IDX';
export const FUTURES = 'FUT';
/** The bystander's product, and the name of its firm and session. */
export const CALM = 'CALM';
export const CLEARING = 'clearing';

/** What a load needs of the venue. */
export interface Setting {
  firms: number;
  /** More firms, whose one session speaks FIX 4.4. */
  fixFirms?: number;
  /** For each firm. One by default. */
  dropCopies?: number;
  /** Calls in the options product. One by default. */
  series?: number;
  /** Of the options product. */
  parameters?: Record<string, string>;
  /** A leader and a standby on three nodes, in place of one server on files. */
  onNats?: boolean;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function callSymbol(index: number): string {
  return `${OPTIONS}260619C${String((1000 + 5 * index) * 1000).padStart(8, '0')}`;
}

export function firmNames({ firms }: Setting): string[] {
  return times(firms, (index) => `FIRM${index + 1}`);
}

export function fixFirmNames({ fixFirms = 0 }: Setting): string[] {
  return times(fixFirms, (index) => `FIX${index + 1}`);
}

export function dropCopyNames(firm: string, { dropCopies = 1 }: Setting): string[] {
  return times(dropCopies, (index) => `${firm}-copy${index + 1}`);
}

function products({ series = 1, parameters }: Setting): object {
  return {
    [OPTIONS]: {
      kind: 'index_options',
      order_types: 'fok,aon',
      spread_order_types: 'aon,pnp_plus',
      max_ratio: '100000',
      contracts: times(series, callSymbol),
      ...parameters,
    },
    [FUTURES]: { order_types: 'stop_limit', contracts: [`${FUTURES}/Z6`] },
    [CALM]: { contracts: [`${CALM}/Z6`] },
  };
}

/** Every limit is the default but the message rate, so that a load sent at full speed is not refused for it. */
export function writeLoadVenue(setting: Setting): Venue {
  const { secret, hash } = newSecret();
  const trading = { secret_hash: hash, cancel_on_disconnect: 'none' };
  const firm = (name: string, copies: string[]): [string, object] => {
    const sessions = copies.map((copy) => [copy, { secret_hash: hash, role: 'drop_copy' }]);
    return [name, { sessions: { [name]: trading, ...Object.fromEntries(sessions) } }];
  };
  const firms = [firm(CALM, []), ...firmNames(setting).map((name) => firm(name, dropCopyNames(name, setting)))];
  for (const name of fixFirmNames(setting)) firms.push([name, { sessions: { [name]: { ...trading, fix: '4.4' } } }]);
  const venue = writeVenue([], {
    fix_port: setting.fixFirms ? 0 : undefined,
    limits: { messages_per_second: 1_000_000_000 },
    products: products(setting),
    firms: Object.fromEntries(firms),
    clearing_sessions: { [CLEARING]: { secret_hash: hash } },
  });
  return { ...venue, secret };
}
