import { REJECT_CATALOGUE, type RejectReason } from '@legwork/client';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Panel, Usage } from '../../parts/panel.tsx';
import type { Quota, Status } from '../../state/desk-answers.ts';
import type { Reading } from '../../state/readings.ts';
import { count } from '../../words.ts';
import { Sessions } from '../firms/sessions.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';
import { ProductStates } from '../products/states.tsx';
import { Latency, Throughput } from './charts.tsx';
import { Health } from './health.tsx';

const QUOTA_COLUMNS: Column<Quota>[] = [
  ['TPH and EFID', 'name', ({ tph, efid }) => efid || tph],
  ['Product', 'name', ({ efid, product }) => !efid && product],
  ['Created', 'figure', (row) => count(row.count)],
  ['Quota', 'figure', ({ quota }) => count(quota)],
  ['Use', 'figure', (row) => <Usage used={row.count} limit={row.quota} />],
];
const REJECT_COLUMNS: Column<[reason: string, times: number]>[] = [
  ['Reason', 'name', ([reason]) => reason],
  ['Meaning', 'prose', ([reason]) => REJECT_CATALOGUE[reason as RejectReason]],
  ['Count', 'figure', ([, times]) => count(times)],
];

function Quotas(): VNode {
  const { answer, failure } = useAnswer('quotas');
  return (
    <Panel title="Spread quotas" area="quotas" tools={<span class="aside">this business day</span>}>
      <Records
        columns={QUOTA_COLUMNS}
        rows={answer}
        failure={failure}
        empty="No firm has created a spread this business day."
        classOf={({ efid }) => efid && 'under'}
      />
    </Panel>
  );
}

function Rejects({ rejects }: Pick<Status, 'rejects'>): VNode {
  const rows = useMemo(
    () =>
      Object.entries(rejects)
        .filter(([, times]) => times > 0)
        .sort(([, a], [, b]) => b - a),
    [rejects],
  );
  return (
    <Panel title="Rejects" area="rejects" tools={<span class="aside">since the server started</span>}>
      <Records columns={REJECT_COLUMNS} rows={rows} empty="Nothing has been rejected." />
    </Panel>
  );
}

export function Overview({ status, readings }: { status: Status; readings: readonly Reading[] }): VNode {
  return (
    <div class="desk-overview">
      <Health status={status} />
      <ProductStates />
      <Latency readings={readings} />
      <Throughput readings={readings} />
      <Sessions isBrief />
      <Quotas />
      <Rejects rejects={status.rejects} />
    </div>
  );
}
