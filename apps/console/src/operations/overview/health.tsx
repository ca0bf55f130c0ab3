import type { VNode } from 'preact';
import type { Status } from '../../state/desk-answers.ts';
import { total } from '../../state/readings.ts';
import { count, sentence, some } from '../../words.ts';

interface TileProps {
  name: string;
  value: string;
  detail: string;
  isWell?: boolean;
}

function Tile({ name, value, detail, isWell }: TileProps): VNode {
  return (
    <div class="tile">
      <dt>{name}</dt>
      <dd class={isWell === undefined ? '' : `light ${isWell ? 'live' : 'disconnected'}`}>{value}</dd>
      <dd class="quiet" title={detail}>
        {detail}
      </dd>
    </div>
  );
}

function QuotaStore({ role, quotaStore: { kind, healthy } }: Status): VNode {
  if (kind === 'memory') return <Tile name="Redis" value="Not used" detail="Quotas are in memory" />;
  if (role === 'standby') return <Tile name="Redis" value="Not used yet" detail="Only the leader connects" />;
  const [value, detail] = healthy ? ['Healthy', 'Quotas are in Redis'] : ['Unreachable', 'No spread can be created'];
  return <Tile name="Redis" value={value} detail={detail} isWell={healthy} />;
}

export function Health({ status }: { status: Status }): VNode {
  const { role, journal, connections, requests } = status;
  const written = `Batch ${count(journal.sequence)} · ${(journal.bytes / 1e6).toFixed(1)} MB written`;
  const kinds = Object.entries(connections).map(([kind, open]) => `${count(open)} ${kind === 'fix' ? 'FIX' : kind}`);
  return (
    <section class="health" aria-label="Health">
      <dl>
        <Tile
          name="Server"
          value={sentence(role)}
          detail={`${count(status.instruments)} instruments`}
          isWell={role !== 'starting' && role !== 'stopping'}
        />
        <Tile
          name="Journal"
          value={journal.trouble ? 'Stalled' : 'Healthy'}
          detail={journal.trouble ?? written}
          isWell={!journal.trouble}
        />
        <QuotaStore {...status} />
        <Tile name="Connections" value={count(total(connections))} detail={kinds.join(' · ')} />
        <Tile name="Open orders" value={count(status.openOrders)} detail="Across all firms" />
        <Tile name="Trades" value={count(status.trades)} detail={`From ${some(total(requests), 'request')}`} />
      </dl>
    </section>
  );
}
