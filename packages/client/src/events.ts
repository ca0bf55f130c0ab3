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

/** The cases of an envelope's body, from the enum of its field numbers. */
export function kindsIn<Kind extends string>(fields: Record<Kind, unknown>, others: readonly string[]): Kind[] {
  return Object.keys(fields).filter((name) => !/^\d/.test(name) && !others.includes(name)) as Kind[];
}
