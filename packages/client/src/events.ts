import type { ConnectionError } from './errors.ts';

export interface ConnectionEvents {
  /** Connected and up to date, for the first time or again. */
  up: [];
  /** The connection is lost, and another will be tried. */
  down: [error: ConnectionError];
  /** For good. There is no error after `close`. */
  closed: [error: ConnectionError | undefined];
}

export interface ClientEvents extends ConnectionEvents {
  /** Just before a `closed` that has an error. Nothing is thrown if it has no listener. */
  error: [error: ConnectionError];
}

export const CONNECTION_EVENTS = ['up', 'down', 'closed'] as const;

export function allBut<Kind extends string, Other extends Kind>(
  kinds: readonly Kind[],
  others: readonly Other[],
): Exclude<Kind, Other>[] {
  return kinds.filter((kind): kind is Exclude<Kind, Other> => !others.includes(kind as Other));
}
