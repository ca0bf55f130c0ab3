import { REJECT_CATALOGUE, type RejectReason } from '@legwork/client';
import type { VNode } from 'preact';
import { Panel, Usage } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import type { Firm, Quota, Session } from '../state/desk.ts';
import { count, sentence } from '../words.ts';

const SESSION_COLUMNS: Column[] = [
  ['Session'],
  ['TPH'],
  ['Role', 68, 'text'],
  ['Via', 56, 'text'],
  ['From', 116, 'text'],
  ['Firm', 112, 'text'],
];
const QUOTA_COLUMNS: Column[] = [['TPH and EFID'], ['Product', 64, 'text'], ['Created', 60], ['Quota', 56], ['', 110]];
const REJECT_COLUMNS: Column[] = [['Reason', 136, 'text'], ['Meaning'], ['Count', 56]];

function restrictionOf(firm: Firm | undefined): string {
  const killed = firm?.efids.filter((efid) => efid.killed).map(({ name }) => name) ?? [];
  if (firm?.killed) return 'Kill switch on';
  if (killed.length > 0) return `${killed.join(', ')} killed`;
  return firm?.creationSuspended ? 'No new spreads' : '';
}

export function Sessions({ sessions, firms }: { sessions: readonly Session[]; firms: readonly Firm[] }): VNode {
  const connected = sessions.filter(({ connectedFrom }) => connectedFrom).length;
  const tools = (
    <span class="aside">
      {connected} of {sessions.length} connected
    </span>
  );
  return (
    <Panel title="Sessions" area="sessions" tools={tools}>
      <Table columns={SESSION_COLUMNS} empty="No session is defined.">
        {sessions.map(({ name, tph, role, connectedFrom, hasSecret, fix, allowFrom }) => {
          const restriction = restrictionOf(firms.find((firm) => firm.name === tph));
          return (
            <tr key={name}>
              <TextCell>{name}</TextCell>
              <TextCell>{tph}</TextCell>
              <td class="text quiet">{sentence(role)}</td>
              <td class="text quiet">{fix ? `FIX ${fix}` : 'Native'}</td>
              <td class="text quiet">
                <span class={connectedFrom ? 'light live' : 'light'}>
                  {connectedFrom ?? (hasSecret || allowFrom ? 'Not connected' : 'No secret')}
                </span>
              </td>
              <td class={restriction ? 'text warning' : 'text quiet'} title={restriction}>
                {restriction || (tph && 'May trade')}
              </td>
            </tr>
          );
        })}
      </Table>
    </Panel>
  );
}

export function Quotas({ quotas }: { quotas: readonly Quota[] }): VNode {
  return (
    <Panel title="Spread quotas" area="quotas" tools={<span class="aside">this business day</span>}>
      <Table columns={QUOTA_COLUMNS} empty="No firm has created a spread this business day.">
        {quotas.map(({ product, tph, efid, count: used, quota }) => (
          <tr key={`${product} ${tph} ${efid}`} class={efid ? 'leg' : 'package'}>
            <TextCell>{efid || tph}</TextCell>
            <td class="text quiet">{!efid && product}</td>
            <td>{count(used)}</td>
            <td class="quiet">{count(quota)}</td>
            <td>
              <Usage used={used} limit={quota} />
            </td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}

export function Rejects({ rejects }: { rejects: Record<string, number> }): VNode {
  const reasons = Object.entries(rejects).filter(([, times]) => times > 0);
  return (
    <Panel title="Rejects" area="rejects" tools={<span class="aside">since the server started</span>}>
      <Table columns={REJECT_COLUMNS} empty="Nothing has been rejected.">
        {reasons
          .sort(([, a], [, b]) => b - a)
          .map(([reason, times]) => (
            <tr key={reason}>
              <TextCell>{reason}</TextCell>
              <TextCell>{REJECT_CATALOGUE[reason as RejectReason] ?? ''}</TextCell>
              <td>{count(times)}</td>
            </tr>
          ))}
      </Table>
    </Panel>
  );
}
