import { randomBytes, type ScryptOptions, scrypt, scryptSync, timingSafeEqual } from 'node:crypto';

/** "scrypt:COST:SALT:KEY", where scrypt's N is 2 to the power COST, r is 8 and p is 1. */
export const SECRET_HASH = /^scrypt:([1-9]|1[0-7]):([\w-]{22}):([\w-]{43})$/;
/** In place of the hash of a FIX session that is let in by its address alone. It matches no secret. */
export const NO_SECRET = 'none';
const KEY_BYTES = 32;

/** For a secret that a person chose. */
const STRONG_COST = 14;
/** For one from `newSecret`, which is too long to guess at any speed. */
const RANDOM_COST = 1;

function optionsFor(cost: number): ScryptOptions {
  return { N: 2 ** cost, maxmem: 2 ** 28 };
}

export function hashSecret(secret: string, cost = STRONG_COST): string {
  const salt = randomBytes(16);
  return [
    'scrypt',
    cost,
    salt.toString('base64url'),
    scryptSync(secret, salt, KEY_BYTES, optionsFor(cost)).toString('base64url'),
  ].join(':');
}

/** 192 random bits, in hex so that no shell or option parser misreads them. */
export function newSecret(): { secret: string; hash: string } {
  const secret = randomBytes(24).toString('hex');
  return { secret, hash: hashSecret(secret, RANDOM_COST) };
}

/** It runs off the main thread, and compares in constant time. */
export function verifySecret(secret: string, hash: string): Promise<boolean> {
  const [, cost, salt = '', key = ''] = SECRET_HASH.exec(hash) ?? [];
  if (!cost) return Promise.resolve(false);
  return new Promise((resolve) => {
    scrypt(secret, Buffer.from(salt, 'base64url'), KEY_BYTES, optionsFor(Number(cost)), (error, derived) => {
      resolve(!error && timingSafeEqual(derived, Buffer.from(key, 'base64url')));
    });
  });
}
