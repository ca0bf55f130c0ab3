import { Reader, readFrame, ServerMessage } from '@legwork/protocol';
import { rawOrders } from '../../../../packages/harness/src/connections/raw-connection.ts';

/** A session's reports from its first, each as the frame that came over TCP. */
export async function resentFrames(url, session, secret) {
  const connection = await rawOrders(url);
  const chunks = [];
  connection.socket.on('data', (chunk) => chunks.push(Buffer.from(chunk)));
  void connection.send({ kind: 'login', body: { session, secret, lastReport: 0 } });
  await connection.find('resendComplete');
  connection.cut();
  const bytes = Buffer.concat(chunks);
  const reader = new Reader(bytes);
  const frames = [];
  for (const { sequence } of connection.heard) {
    const start = reader.position;
    readFrame(reader, ServerMessage);
    if (sequence > 0) frames.push(bytes.subarray(start, reader.position));
  }
  return frames;
}
