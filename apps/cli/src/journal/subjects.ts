// Which order, instrument and firm a row of the audit trail is about.
import type { Chronicle } from './batches.ts';
import type { Row, Selection } from './trades.ts';

export interface Subject {
  orderId?: number;
  symbol?: string;
  tph?: string;
}

/** What the body of any message may name. */
interface Named {
  orderId?: number;
  instrumentId?: number;
  symbol?: string;
  name?: string;
  tph?: string | { name: string };
  fill?: Named;
  quotes?: Named[];
  legs?: Named[];
  trade?: { fills: { session: number; fill?: Named }[] };
  fix?: { state?: { order?: Named } };
}

/** The first is the row's own. A row that names several things, as a message of quotes does, has those after it. */
function subjectsOf({ session, instrumentId, body }: Row, chronicle: Chronicle): [Subject, ...Subject[]] {
  const { symbols, sessions, owners } = chronicle;
  const named = (body ?? {}) as Named;
  const tph =
    (typeof named.tph === 'object' ? named.tph.name : named.tph) || owners.get(session as string) || undefined;
  const of = (each: Named): Subject => ({
    orderId: each.orderId || undefined,
    symbol:
      symbols.get(each.instrumentId ?? (instrumentId as number)) ??
      each.symbol ??
      (/[/:]|\d{8}$/.test(each.name ?? '') ? each.name : undefined),
    tph,
  });
  const own = of({ ...named.fix?.state?.order, ...named.fill, ...named });
  const corrected = (named.trade?.fills ?? []).map((past) => ({
    ...of(past.fill ?? {}),
    tph: sessions.get(past.session)?.tph,
  }));
  return [own, ...[...(named.quotes ?? []), ...(named.legs ?? [])].map(of), ...corrected];
}

/** A request and its answer are about the same things, though only one of them may name each. */
export function withSubjects(rows: readonly Row[], chronicle: Chronicle): [Row, Subject[]][] {
  const exchanges = new Map<string, Subject>();
  return rows.map((row) => {
    const [own, ...others] = subjectsOf(row, chronicle);
    const isPaired = row.requestId && (row.type === 'request' || row.type === 'report');
    const key = JSON.stringify([row.session, row.requestId]);
    const shared = (isPaired ? exchanges.get(key) : undefined) ?? own;
    if (isPaired)
      exchanges.set(
        key,
        Object.assign(shared, { orderId: own.orderId ?? shared.orderId, symbol: own.symbol ?? shared.symbol }),
      );
    return [row, [shared, ...others]];
  });
}

export function isSelected(
  subject: Subject,
  { order = subject.orderId, symbol = subject.symbol, tph = subject.tph }: Selection,
): boolean {
  return order === subject.orderId && symbol === subject.symbol && tph === subject.tph;
}
