// A standby publishes nothing until it takes over, which is too late to learn that it may not. So it tries at its start.
import type { Connection } from './connection.ts';

/** Purging and deleting have no harmless trial, and are named when they are first refused. */
function subjectsOf(stream: string, mustWrite: boolean): string[] {
  const reading = [
    `$JS.API.DIRECT.GET.${stream}`,
    `$JS.API.STREAM.MSG.GET.${stream}`,
    `$JS.API.STREAM.MSG.GET.OBJ_${stream}`,
  ];
  return mustWrite ? [`${stream}.append`, `$O.${stream}.C.trial`, `$O.${stream}.M.trial`, ...reading] : reading;
}

/** Throws, with the subject, if the user may not publish to one. Nothing is stored or made. */
export async function checkPermissions(connection: Connection, stream: string, need: 'read' | 'write'): Promise<void> {
  const { headers } = await import('@nats-io/transport-node');
  // A stream refuses a message that is meant for another, and the API refuses a request that names nothing.
  const misaddressed = headers();
  misaddressed.set('Nats-Expected-Stream', `not_${stream}`);
  await connection.patiently(() =>
    connection.permitted(() => {
      for (const subject of subjectsOf(stream, need === 'write'))
        connection.nats.publish(subject, '{}', { headers: misaddressed });
    }),
  );
}
