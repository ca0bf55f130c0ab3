import { LogoutReasons, QuotaVerdicts, RejectReasons } from '@legwork/protocol';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Core } from '../core/core.ts';
import type { Publisher } from '../market-data/publisher.ts';
import { droppedLogLines } from '../monitoring/process-log.ts';
import { type Counts, LATENCY_BOUNDS_SECONDS, type Latencies, type Role, type Tally } from '../monitoring/tally.ts';
import { SAMPLE_MS, subtractSamplePeriod } from './event-loop.ts';
import { sampleSocketGauges } from './sampling.ts';

const PREFIX = 'legwork_';
const ROLES: readonly Role[] = ['starting', 'standby', 'leader', 'relay', 'stopping'];
/** Gauges whose names end as a counter's do. Each has a twin with a proper name. */
const MISNAMED = ['nodejs_active_handles_total', 'nodejs_active_requests_total', 'nodejs_active_resources_total'];

let processRegistry: Registry | undefined;

/** They watch the whole process for good, so they are made once. */
function processMetrics(): Registry {
  if (!processRegistry) {
    processRegistry = new Registry();
    collectDefaultMetrics({
      register: processRegistry,
      prefix: PREFIX,
      gcDurationBuckets: [0.0005, 0.001, 0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.5],
      eventLoopMonitoringPrecision: SAMPLE_MS,
    });
    subtractSamplePeriod(processRegistry, PREFIX);
    for (const name of MISNAMED) processRegistry.removeSingleMetric(PREFIX + name);
    sampleSocketGauges(processRegistry, PREFIX);
  }
  return processRegistry;
}

/** prom-client takes one observation at a time, so the buckets are filled elsewhere and only read here. */
function addHistogram(registry: Registry, name: string, help: string, latencies: Latencies): void {
  const histogram = new Histogram({ name, help, registers: [registry] });
  const get = async (): Promise<object> => {
    let total = 0;
    const buckets = latencies.counts.map((count, index) => {
      total += count;
      return { metricName: `${name}_bucket`, labels: { le: LATENCY_BOUNDS_SECONDS[index] ?? '+Inf' }, value: total };
    });
    const totals = [
      { metricName: `${name}_sum`, labels: {}, value: latencies.sumSeconds },
      { metricName: `${name}_count`, labels: {}, value: total },
    ];
    return { name, help, type: 'histogram', aggregator: 'sum', values: [...buckets, ...totals] };
  };
  Object.assign(histogram, { get, getForPromString: get });
}

/** A counter if its name ends in _total, and otherwise a gauge. With a label, `read` gives a count for each value. */
function addValue(
  registry: Registry,
  name: string,
  help: string,
  read: () => number | Iterable<readonly [string, number]>,
  label?: string,
): void {
  const options = { name, help, labelNames: label ? [label] : [], registers: [registry] };
  const metric: Counter | Gauge = new (name.endsWith('_total') ? Counter : Gauge)({
    ...options,
    collect() {
      const value = read();
      metric.reset();
      if (typeof value === 'number') metric.inc(value);
      else for (const [key, count] of value) metric.inc({ [label ?? '']: key }, count);
    },
  });
}

/** Series that start at zero, so that the first event shows in a rate. */
function fromZero(counts: Counts, names: readonly string[]): Iterable<readonly [string, number]> {
  return new Map([...names.map((name) => [name, 0] as const), ...counts]);
}

function snakeCase(counts: Iterable<readonly [string, number]>): [string, number][] {
  return [...counts].map(([name, count]) => [name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), count]);
}

/** No label grows with instruments, orders or sessions. A relay has no `core`. */
export function createMetrics(tally: Tally, publisher: Publisher, core: Core | undefined): Registry {
  const registry = new Registry();
  const histogram = (name: string, help: string, latencies: Latencies): void =>
    addHistogram(registry, PREFIX + name, help, latencies);
  const value = (name: string, help: string, read: Parameters<typeof addValue>[3], label?: string): void =>
    addValue(registry, PREFIX + name, help, read, label);
  const instruments = (): [string, number][] =>
    [...publisher.market.products.keys()].map((name) => [name, publisher.catalogue.countOf(name)]);

  value('ready', 'Whether the server is serving its clients.', () => Number(!tally.notReady));
  value(
    'role',
    "The server's role; 1 for the one that it has.",
    () => ROLES.map((role) => [role, Number(role === tally.role)]),
    'role',
  );
  value(
    'replication_lag_messages',
    'Stored messages that a standby or a relay has yet to read.',
    () => tally.replicationLag,
  );
  value('journal_up', 'Whether the journal can be reached.', () => Number(!tally.journalTrouble));
  value('log_lines_dropped_total', 'Log lines that could not be written.', droppedLogLines);
  value('connections', 'Open connections.', () => tally.connections, 'service');
  value(
    'logouts_total',
    'Connections that the server ended.',
    () => fromZero(tally.logouts, LogoutReasons.slice(1)),
    'reason',
  );
  value('instruments', 'Listed contracts and spreads.', instruments, 'product');
  value(
    'product_halted',
    'Whether the Trade Desk has halted the whole product, or has resumed it and not yet opened it.',
    () => [...publisher.market.products.values()].map(({ name, halt }) => [name, Number(halt !== undefined)]),
    'product',
  );
  value(
    'halted_instruments',
    'Contracts and spreads that are halted.',
    () => fromZero(publisher.haltedByProduct, [...publisher.market.products.keys()]),
    'product',
  );
  value(
    'spreads_created_total',
    'Spreads created.',
    () => fromZero(tally.spreadsCreated, [...publisher.market.products.keys()]),
    'product',
  );
  value('trades_total', 'Last sales, not counting the legs of spreads.', () => tally.trades);
  value(
    'market_data_updates_total',
    'Updates published, each counted once however many subscribe.',
    () => tally.updates,
  );
  if (core) {
    histogram('request_duration_seconds', 'From reading a request to writing its reply.', tally.request);
    histogram(
      'queue_wait_seconds',
      'From reading a request to the start of its batch on the matching thread.',
      tally.queueWait,
    );
    histogram('matching_duration_seconds', 'Matching one batch, and encoding its events.', tally.matching);
    histogram('journal_sync_duration_seconds', 'One append to the journal, until it is durable.', tally.journalSync);
    value(
      'requests_total',
      'Requests received.',
      () => snakeCase(fromZero(tally.requests, ['order', 'cancel', 'replace', 'quotes', 'createSpread'])),
      'message',
    );
    value(
      'rejects_total',
      'Requests and quotes rejected.',
      () => fromZero(tally.rejects, RejectReasons.slice(1)),
      'reason',
    );
    value('open_orders', 'Open orders and sides of quotes.', () => tally.openOrders);
    value('sessions', 'Sessions that are logged in.', () => core.loggedIn);
    value('journal_batches_total', 'Batches made durable.', () => tally.batches);
    value('journal_bytes_total', 'Bytes made durable.', () => tally.journalBytes);
    value('work_total', 'Work of the matching thread, as the engine counts it.', () => tally.work);
    value('largest_batch_work', 'The most work in one batch, since the start.', () => tally.largestBatchWork);
    value('largest_batch_bytes', 'The largest batch, since the start.', () => tally.largestBatchBytes);
    value(
      'snapshots_total',
      'Snapshots built while running.',
      () => fromZero(tally.snapshots, ['written', 'failed']),
      'outcome',
    );
    value('quota_store_up', 'Whether the quota store answers. Only a leader asks it.', () =>
      Number(core.quotaStore?.healthy ?? true),
    );
    value(
      'quota_decisions_total',
      'Answers of the quota store.',
      () => fromZero(tally.quotaDecisions, QuotaVerdicts.slice(1)),
      'verdict',
    );
  }
  return Registry.merge([registry, processMetrics()]);
}
