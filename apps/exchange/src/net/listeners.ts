import { once } from 'node:events';
import { type AddressInfo, BlockList, createServer, isIP, type Server } from 'node:net';
import { createSecureContext, createServer as createTlsServer } from 'node:tls';
import { FILE_LIMITS, readBytes, type ServerLimits, SetupError, type VenueConfig } from '@legwork/config';
import { Counts } from '../monitoring/tally.ts';
import { type Accept, serveSocket } from './wire.ts';

export interface Credentials {
  cert: Buffer;
  key: Buffer;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  return host === 'localhost' || (isIP(host) !== 0 && LOOPBACK.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4'));
}

/** The certificate for every listener. Without one, only loopback is served, unless the venue file says otherwise. */
export function credentialsOf({ host, tls, allow_plaintext }: VenueConfig): Credentials | undefined {
  if (!tls) {
    if (isLoopback(host) || allow_plaintext) return undefined;
    throw new SetupError(
      `listening on ${host} would send secrets in the clear. Set tls in the venue file, or allow_plaintext: true`,
    );
  }
  const credentials = { cert: readBytes(tls.cert, FILE_LIMITS.pem), key: readBytes(tls.key, FILE_LIMITS.pem) };
  try {
    createSecureContext(credentials);
  } catch (error) {
    throw new SetupError(
      `${tls.cert} and ${tls.key} are not a certificate and its key, in PEM: ${(error as Error).message}`,
    );
  }
  return credentials;
}

export class PortInUseError extends SetupError {}

export function listenError(error: NodeJS.ErrnoException, host: string, port: number, option: string): SetupError {
  if (error.code === 'EADDRINUSE')
    return new PortInUseError(`port ${port} is in use on ${host}; choose another with ${option}`);
  return new SetupError(`cannot listen on ${host}, port ${port}: ${error.message}`);
}

/** An address at which a client on this machine reaches the server. */
export function urlOf(scheme: string, server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `${scheme}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/**
 * A client over a limit on connections is told so. Far over it, as in unfinished handshakes, sockets are just dropped.
 * `services` is how many share the listener.
 */
export function capSockets(server: Server, limits: ServerLimits, services: number): void {
  const capOf = (limit: number): number => 2 * services * limit + 100;
  const byAddress = new Counts();
  server.maxConnections = capOf(limits.connections);
  server.on('connection', (socket) => {
    const address = socket.remoteAddress ?? '';
    socket.once('close', () => byAddress.remove(address));
    if (byAddress.add(address) > capOf(limits.connections_per_address)) socket.destroy();
  });
}

export async function listenTcp(
  config: VenueConfig,
  service: 'order' | 'feed' | 'fix',
  credentials: Credentials | undefined,
  accept: Accept,
): Promise<Server> {
  const { host, limits } = config;
  const port = config[`${service}_port`] ?? 0;
  const server = credentials
    ? createTlsServer({ ...credentials, handshakeTimeout: limits.login_seconds * 1000 }, (socket) =>
        serveSocket(socket, accept),
      ).on('tlsClientError', (_, socket) => socket.destroy())
    : createServer((socket) => serveSocket(socket, accept));
  capSockets(server, limits, 1);
  await once(server.listen(port, host), 'listening').catch((error) =>
    Promise.reject(listenError(error, host, port, `--${service}-port`)),
  );
  // Such as having no file descriptor for one more connection.
  return server.on('error', () => {});
}
