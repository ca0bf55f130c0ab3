// How a client proves itself to NATS, and whom it trusts. No error quotes what a file holds.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import type { Authenticator, NodeConnectionOptions } from '@nats-io/transport-node';
import { JournalError } from '../journal.ts';
import type { NatsAddress } from './address.ts';

/** Paths. Each is read again at every connection, so a renewed file needs no restart. */
export interface NatsFiles {
  /** A user's JWT and seed, as `nsc` writes them. */
  creds?: string;
  /** The authorities to trust, in place of the system's. */
  ca?: string;
  cert?: string;
  key?: string;
}

const KINDS = {
  creds: { name: 'credentials file', holds: "a user's JWT and seed" },
  ca: { name: 'CA file', holds: 'a PEM certificate' },
  cert: { name: 'client certificate', holds: 'a PEM certificate' },
  key: { name: 'client key', holds: 'a PEM private key with no passphrase' },
};
/** A key, a seed or a JWT, as it is or in base64, where its path belongs. */
const LOOKS_SECRET = /\n|-----|^(S[A-Z2-7]{57}|eyJ.{50,}|LS0tLS.*)$/;

function faultOf(kind: keyof NatsFiles, path: string, fault: string): JournalError {
  return new JournalError(`the NATS ${KINDS[kind].name} ${path} ${fault}`);
}

function load<T>(kind: keyof NatsFiles, path: string, parse: (text: string) => T): T {
  if (LOOKS_SECRET.test(path))
    throw new JournalError(`give the path of the NATS ${KINDS[kind].name}, and not the file's contents`);
  try {
    return parse(readFileSync(path, 'utf8'));
  } catch (error) {
    const { syscall, errno = 0, code } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? code;
    throw faultOf(kind, path, syscall ? `cannot be read: ${cause}` : `does not hold ${KINDS[kind].holds}`);
  }
}

function refuseIfExpired(kind: keyof NatsFiles, path: string, endMs: number): void {
  if (endMs < Date.now()) throw faultOf(kind, path, `expired at ${new Date(endMs).toISOString()}`);
}

async function authenticatorOf(path: string): Promise<Authenticator> {
  const { credsAuthenticator } = await import('@nats-io/transport-node');
  const parse = (text: string): { sign: Authenticator; endMs: number } => {
    // The library reads only Unix line ends, and needs the last.
    const sign = credsAuthenticator(Buffer.from(`${text.replaceAll('\r', '')}\n`));
    const { jwt } = sign('trial') as { jwt: string };
    const { exp } = JSON.parse(Buffer.from(jwt.split('.')[1] ?? '', 'base64url').toString()) as { exp?: number };
    return { sign, endMs: exp ? exp * 1000 : Infinity };
  };
  let current = load('creds', path, parse);
  refuseIfExpired('creds', path, current.endMs);
  return (nonce) => {
    try {
      current = load('creds', path, parse);
    } catch {
      // It may be half renewed, and a throw here would close the connection for good.
    }
    return current.sign(nonce);
  };
}

function checkTlsFiles({ ca, cert, key }: NatsFiles): void {
  if (ca) load('ca', ca, (text) => new X509Certificate(text));
  if (!cert && !key) return;
  if (!cert || !key) throw new JournalError('a NATS client certificate needs both --nats-cert and --nats-key');
  const certificate = load('cert', cert, (text) => new X509Certificate(text));
  if (!certificate.checkPrivateKey(load('key', key, createPrivateKey)))
    throw faultOf('key', key, `is not the key of ${cert}`);
  refuseIfExpired('cert', cert, Date.parse(certificate.validTo));
}

/** A CA or a client certificate demands TLS, as `tls://` does. */
export async function loginOf({ tls, credentials }: NatsAddress, files: NatsFiles): Promise<NodeConnectionOptions> {
  const { creds, ca: caFile, cert: certFile, key: keyFile } = files;
  checkTlsFiles(files);
  return {
    ...credentials,
    ...(creds && { authenticator: await authenticatorOf(creds) }),
    ...((tls || caFile || certFile) && { tls: { caFile, certFile, keyFile } }),
  };
}
