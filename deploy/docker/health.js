// Exits with 0 if the server in this container answers /healthz, with TLS or without.
import http from 'node:http';
import https from 'node:https';

// The certificate is for the venue's public name, and nothing secret is sent.
const options = { host: '127.0.0.1', port: process.argv[2] ?? 7080, path: '/healthz', rejectUnauthorized: false };

/** @param {typeof http | typeof https} protocol @returns {Promise<boolean>} */
function answers(protocol) {
  return new Promise((resolve) => {
    protocol.get(options, ({ statusCode }) => resolve(statusCode === 200)).on('error', () => resolve(false));
  });
}

process.exit((await answers(http)) || (await answers(https)) ? 0 : 1);
