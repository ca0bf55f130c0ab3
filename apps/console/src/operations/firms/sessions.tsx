import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { Session } from '../../state/desk-answers.ts';
import type { DeskPage } from '../../state/desk-page.ts';
import { count, sentence } from '../../words.ts';
import { addSession, CANCELLED, changeSession, disconnect, revokeSecret, rotateSecret } from '../actions/sessions.ts';
import { Button, firmLink } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

function mayLogIn({ hasSecret, allowFrom }: Session): boolean {
  return hasSecret || allowFrom !== undefined;
}

function connectionOf(session: Session): VNode {
  const { connectedFrom } = session;
  if (connectedFrom) return <span class="light live">{connectedFrom}</span>;
  return <span class="light quiet">{mayLogIn(session) ? 'Not connected' : 'No secret'}</span>;
}

function buttonsOf(session: Session, page: DeskPage): VNode {
  return (
    <>
      {session.connectedFrom && <Button onClick={() => page.take(disconnect(session))}>Disconnect</Button>}
      <Button onClick={() => page.fillIn(changeSession(session))}>Settings</Button>
      <Button onClick={() => page.take(rotateSecret(session))}>New secret</Button>
      {mayLogIn(session) && (
        <Button tone="danger" onClick={() => page.take(revokeSecret(session))}>
          Revoke
        </Button>
      )}
    </>
  );
}

const BRIEF: Column<Session>[] = [
  ['Session', 'name', ({ name }) => name],
  ['TPH', 'name', firmLink],
  ['Role', 'name', ({ role }) => sentence(role)],
  ['Via', 'name', ({ fix }) => (fix ? `FIX ${fix}` : 'Native')],
  ['From', 'name', connectionOf],
];
const FULL: Column<Session>[] = [
  ...BRIEF,
  ['Disconnect cancels', 'name', (session) => session.role === 'TRADING' && CANCELLED[session.cancelOnDisconnect]],
  ['Actions', 'buttons', buttonsOf],
];

interface SessionsProps {
  /** Only this firm's. */
  tph?: string;
  /** Only those whose name, or whose firm's, has this in it. */
  search?: string;
  /** Without the desk's actions. */
  isBrief?: boolean;
}

export function Sessions({ tph, search = '', isBrief }: SessionsProps): VNode {
  const { page } = useConsole().desk;
  const { answer, failure } = useAnswer('sessions');
  const rows = useMemo(
    () =>
      answer?.filter((each) => (tph ? each.tph === tph : `${each.name} ${each.tph}`.toLowerCase().includes(search))),
    [answer, tph, search],
  );
  const tools = answer && rows && (
    <span class="aside">
      {count(rows.filter(({ connectedFrom }) => connectedFrom).length)} of {count(rows.length)} connected
      {!isBrief && <Button onClick={() => page.fillIn(addSession(answer, tph))}>Add session</Button>}
    </span>
  );
  return (
    <Panel title="Sessions" area="sessions" tools={tools}>
      <Records
        columns={isBrief ? BRIEF : FULL}
        rows={rows}
        failure={failure}
        empty={search ? 'No session has such a name.' : 'No session is defined.'}
        keyOf={({ name }) => name}
      />
    </Panel>
  );
}
