// Certificates, and an operator with its account and users, as openssl and nsc would make them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nkeys } from '@nats-io/transport-node';
import { OPENSSL } from './needs.ts';

/** With no `issuer` it is an authority. `names` are its alternative names, such as IP:127.0.0.1. */
export function certify(folder, name, issuer, names) {
  const [cert, key, request, extensions] = ['pem', 'key', 'csr', 'ext'].map((end) => join(folder, `${name}.${end}`));
  const run = (words, ...more) => execFileSync(OPENSSL.path, [...words.split(' '), ...more], { stdio: 'ignore' });
  run('ecparam -genkey -noout -name prime256v1 -out', key);
  run(`req -new -subj /CN=${name} -key`, key, '-out', request);
  writeFileSync(extensions, issuer ? `subjectAltName=${names}` : 'basicConstraints=critical,CA:TRUE');
  const signer = issuer ? ['-CA', issuer.cert, '-CAkey', issuer.key, '-CAcreateserial'] : ['-signkey', key];
  run('x509 -req -sha256 -days 2 -in', request, '-extfile', extensions, '-out', cert, ...signer);
  return { cert, key };
}

function jwtOf(issuer, subject, nats, more = {}) {
  const claims = { iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { version: 2, ...nats }, ...more };
  const parts = [{ typ: 'JWT', alg: 'ed25519-nkey' }, claims];
  const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString('base64url')}`;
}

/** `settings` are for the nodes, and `creds` gives the text of a new user's file. */
export function newOperator() {
  const operator = nkeys.createOperator();
  const [system, account, withoutJetStream] = [1, 2, 3].map(() => nkeys.createAccount());
  const unlimited = { subs: -1, data: -1, payload: -1 };
  const preload = (key, more) =>
    `${key.getPublicKey()}: "${jwtOf(operator, key, { type: 'account', limits: { ...unlimited, conn: -1, ...more } })}"`;
  const settings = [
    `operator: "${jwtOf(operator, operator, { type: 'operator' })}"`,
    `system_account: ${system.getPublicKey()}`,
    'resolver: MEMORY',
    `resolver_preload { ${preload(system)}, ${preload(withoutJetStream)}, ${preload(account, { disk_storage: -1, streams: -1, consumer: -1 })} }`,
  ].join('\n');
  const block = (title, text) => `-----BEGIN ${title}-----\n${text}\n------END ${title}------\n`;
  const creds = (claims, issuer = account) => {
    const user = nkeys.createUser();
    const jwt = jwtOf(issuer, user, { type: 'user', ...unlimited }, claims);
    return `${block('NATS USER JWT', jwt)}\n${block('USER NKEY SEED', Buffer.from(user.getSeed()).toString())}`;
  };
  return { settings, creds, withoutJetStream };
}
