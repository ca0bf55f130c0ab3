// Defining sessions, and their secrets and connections.
import type { Affected, Session } from '../../state/desk-answers.ts';
import type { DeskForm, FormField, NewSecret, Step } from '../../state/desk-page.ts';
import { checkUnused, listOf } from './typed.ts';

export const CANCELLED: Record<string, string> = { DAY: 'Day orders', ALL: 'All orders', NONE: 'Nothing' };
const ROLES = { TRADING: 'Trading', DROP_COPY: 'Drop copy', CLEARING: 'Clearing, for all firms' };
const ON_DISCONNECT: FormField = {
  name: 'cancelOnDisconnect',
  label: 'Cancel on disconnect',
  options: Object.entries(CANCELLED),
};
const ALLOW_FROM: FormField = { name: 'allowFrom', label: 'FIX addresses', example: 'Any', optional: true };

function lossOf({ name, tph, role }: Session): string {
  const orders = role === 'TRADING' ? ', and its orders are cancelled as its cancel on disconnect says' : '';
  return `If the session ${name}${tph && ` of ${tph}`} is connected, its connection ends${orders}.`;
}

/** Under a firm, it is that firm's session. Otherwise the form asks whose. */
export function addSession(sessions: readonly Session[], firm: string | undefined): DeskForm {
  const whose: FormField = {
    name: 'tph',
    label: 'TPH',
    suggestions: 'firms',
    example: 'None for clearing',
    optional: true,
  };
  const roles = Object.entries(ROLES).filter(([role]) => !firm || role !== 'CLEARING');
  return {
    title: firm ? `Add a session to ${firm}` : 'Add a session',
    help: 'Its secret is shown once. A FIX session that may log on only from given addresses gets no secret.',
    fields: [
      { name: 'name', label: 'Session' },
      ...(firm ? [] : [whose]),
      { name: 'role', label: 'Role', options: roles },
      ON_DISCONNECT,
      {
        name: 'fix',
        label: 'Protocol',
        options: ['', '4.2', '4.4'].map((fix) => [fix, fix ? `FIX ${fix}` : 'Native']),
      },
      ALLOW_FROM,
    ],
    step: (field) => ({
      async send(act) {
        const [name, addresses] = [field('name'), listOf(field('allowFrom'))];
        checkUnused(name, sessions, 'session');
        const tph = firm ?? (field('tph') || undefined);
        if (!tph && field('role') !== 'CLEARING') throw new RangeError('Only a clearing session has no TPH.');
        await act('set-session', {
          name,
          tph,
          role: field('role'),
          cancelOnDisconnect: field('cancelOnDisconnect'),
          fix: field('fix') || undefined,
          allowFrom: addresses.length > 0 ? addresses : undefined,
        });
        if (addresses.length > 0) return `${name} may log on from ${addresses.join(', ')}.`;
        return act<NewSecret>('rotate-secret', { session: name });
      },
    }),
  };
}

export function changeSession({ name, tph, role, cancelOnDisconnect, fix, allowFrom = [] }: Session): DeskForm {
  const addresses = allowFrom.join(', ');
  return {
    title: `Settings of ${name}`,
    help: 'A session keeps its firm and its role for life.',
    fields: [
      { ...ON_DISCONNECT, initial: cancelOnDisconnect },
      ...(fix ? [{ ...ALLOW_FROM, initial: addresses }] : []),
    ],
    step: (field) => ({
      async send(act) {
        await act('set-session', {
          name,
          tph: tph || undefined,
          role,
          cancelOnDisconnect: field('cancelOnDisconnect'),
          // A revoked session's addresses are not shown, and must not be cleared unseen.
          allowFrom: field('allowFrom') === addresses ? undefined : listOf(field('allowFrom')),
        });
        return `Changed the settings of ${name}.`;
      },
    }),
  };
}

export function rotateSecret(session: Session): Step {
  return {
    question: {
      title: `Give ${session.name} a new secret?`,
      detail: `Its present login stops working. ${lossOf(session)}`,
      verb: 'Make a new secret',
    },
    send: (act) => act<NewSecret>('rotate-secret', { session: session.name }),
  };
}

export function revokeSecret(session: Session): Step {
  const { name } = session;
  return {
    question: {
      title: `Revoke the login of ${name}?`,
      detail: `It cannot log in until it is given a new secret. ${lossOf(session)}`,
      verb: 'Revoke',
    },
    send: (act) => act('revoke-secret', { session: name }).then(() => `${name} can no longer log in.`),
  };
}

export function disconnect(session: Session): Step {
  const { name } = session;
  return {
    question: { title: `Disconnect ${name}?`, detail: `${lossOf(session)} It may log in again.`, verb: 'Disconnect' },
    async send(act) {
      const { count } = await act<Affected>('disconnect', { session: name });
      return count > 0 ? `Disconnected ${name}.` : `${name} was not connected.`;
    },
  };
}
