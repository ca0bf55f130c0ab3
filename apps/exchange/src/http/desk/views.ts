// What the Trade Desk can see. It is all derived from the event stream, so no query reaches the matching thread.

import { formatLegs, NO_SECRET } from '@legwork/config';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { History } from '../../history/history.ts';
import type { Clock } from '../../host/clock.ts';
import { LATENCY_BOUNDS_SECONDS, type Latencies, type Tally } from '../../monitoring/tally.ts';
import { NOTHING, type Route, route, TEXT } from '../route.ts';
import { Rows } from '../rows.ts';
import { ANSWERS, type DeskAnswers } from './answers.ts';

export interface ViewParts {
  core: Core;
  history: History;
  tally: Tally;
  clock: Clock;
  /** Its location. */
  journal: string;
  hasRedis: boolean;
}

function percentilesOf(latencies: Latencies): DeskAnswers['status']['percentiles']['request'] {
  return { p50: latencies.percentile(0.5), p99: latencies.percentile(0.99), p999: latencies.percentile(0.999) };
}

function statusOf({ core, tally, clock, journal, hasRedis }: ViewParts): DeskAnswers['status'] {
  const { role, sequence, journalBytes: bytes, journalTrouble: trouble, openOrders, trades } = tally;
  return {
    role,
    time: Math.max(clock.now(), core.publisher.time),
    journal: { location: journal, sequence, bytes, trouble, snapshots: Object.fromEntries(tally.snapshots) },
    quotaStore: { kind: hasRedis ? 'redis' : 'memory', healthy: core.quotaStore?.healthy ?? false },
    openOrders,
    instruments: core.publisher.market.listings.size,
    trades,
    connections: Object.fromEntries(tally.connections),
    requests: Object.fromEntries(tally.requests),
    rejects: Object.fromEntries(tally.rejects),
    latency: {
      boundsSeconds: [...LATENCY_BOUNDS_SECONDS],
      request: tally.request.counts,
      queueWait: tally.queueWait.counts,
      matching: tally.matching.counts,
      journalSync: tally.journalSync.counts,
    },
    percentiles: {
      request: percentilesOf(tally.request),
      queueWait: percentilesOf(tally.queueWait),
      matching: percentilesOf(tally.matching),
      journalSync: percentilesOf(tally.journalSync),
    },
  };
}

function firmViews({ core }: ViewParts): Route[] {
  return [
    route({
      method: 'GET',
      path: '/desk/firms',
      summary: 'Shows each firm (TPH) with its executing firm ids (EFIDs), limits and kill switches',
      input: NOTHING,
      output: ANSWERS.firms,
      handle: () =>
        [...core.directory.firms.values()].flatMap(({ tph, efids, creationSuspended }) =>
          tph
            ? {
                ...tph,
                limits: { ...tph.limits },
                creationSuspended,
                efids: efids.map((efid) => ({ ...efid, limits: { ...efid.limits } })),
              }
            : [],
        ),
    }),
    route({
      method: 'GET',
      path: '/desk/protections',
      summary: 'Shows the protection that each EFID has set in each product, and whether it has tripped',
      input: NOTHING,
      output: ANSWERS.protections,
      handle: () => [...core.directory.protections.values()].filter(({ contracts }) => contracts > 0),
    }),
    route({
      method: 'GET',
      path: '/desk/sessions',
      summary: 'Shows each session, and where it is connected from',
      input: NOTHING,
      output: ANSWERS.sessions,
      handle: () =>
        [...core.directory.sessions.values()].flatMap(({ number, definition, secretHash }) => {
          if (!definition) return [];
          const { fix, ...common } = definition;
          const hasSecret = secretHash !== '' && secretHash !== NO_SECRET;
          // A session that has been revoked may log on from nowhere.
          const allowFrom = secretHash !== '' && fix?.allowFrom.length ? fix.allowFrom : undefined;
          return { ...common, hasSecret, connectedFrom: core.addressOf(number), fix: fix?.version, allowFrom };
        }),
    }),
  ];
}

function* creationsOf(core: Core, wanted: string | undefined): Generator<DeskAnswers['creations'][number]> {
  const { listings } = core.publisher.market;
  const symbolOf = (id: number): string => listings.get(id)?.definition.symbol ?? String(id);
  for (const { instrumentId, tph, efid, session, time, ordered, nearCopyOf } of core.directory.creations.values()) {
    if (tph !== (wanted ?? tph)) continue;
    const legs = listings.get(instrumentId)?.definition.legs ?? [];
    yield {
      symbol: symbolOf(instrumentId),
      legs: formatLegs(legs.map((leg) => ({ symbol: symbolOf(leg.instrumentId), ratio: leg.ratio }))),
      tph,
      efid,
      session,
      time: new Date(time / 1000).toISOString(),
      ordered,
      nearCopyOf: nearCopyOf === 0 ? undefined : symbolOf(nearCopyOf),
    };
  }
}

function creationViews({ core }: ViewParts): Route[] {
  return [
    route({
      method: 'GET',
      path: '/desk/quotas',
      summary: 'Shows how many spreads each TPH and EFID has created this business day, and its quota',
      input: NOTHING,
      output: ANSWERS.quotas,
      handle: () =>
        [...core.directory.quotaUses.values()].flatMap(({ product, businessDay, tph, counts }) => {
          const now = core.publisher.market.products.get(product);
          if (now?.businessDay !== businessDay) return [];
          const quotaOf = (efid: string): number =>
            Number(now.parameters.find(({ name }) => name === (efid ? 'quota_per_efid' : 'quota_per_tph'))?.value);
          const whole = { efid: '', count: counts.reduce((total, { count }) => total + count, 0) };
          return [whole, ...counts].map(({ efid, count }) => ({
            product,
            businessDay,
            tph,
            efid,
            count,
            quota: quotaOf(efid),
          }));
        }),
    }),
    route({
      method: 'GET',
      path: '/desk/creations',
      summary: 'Shows who created each listed option spread, and when',
      input: z.strictObject({ tph: TEXT.optional() }),
      output: ANSWERS.creations,
      handle: (query) => new Rows(creationsOf(core, query.tph)),
    }),
    route({
      method: 'GET',
      path: '/desk/creation-report',
      summary:
        'Shows how many spreads each TPH has created, in what share of them it never placed an order, and how many closely resemble another spread',
      input: NOTHING,
      output: ANSWERS['creation-report'],
      handle: () =>
        [...core.directory.firms].map(([tph, { creations, creationSuspended: suspended }]) => {
          const { created = 0, ordered = 0, nearCopies = 0 } = creations ?? {};
          return {
            tph,
            created,
            neverOrdered: created - ordered,
            neverOrderedShare: created && (created - ordered) / created,
            nearCopies,
            suspended,
          };
        }),
    }),
  ];
}

export function deskViews(parts: ViewParts): Route[] {
  const summary = "Shows the server's role, health, counters and latencies";
  return [
    route({
      method: 'GET',
      path: '/desk/status',
      summary,
      input: NOTHING,
      output: ANSWERS.status,
      handle: () => statusOf(parts),
    }),
    ...firmViews(parts),
    ...creationViews(parts),
  ];
}
