import { createHash, timingSafeEqual } from 'node:crypto';
import { newSecret, verifySecret } from '@legwork/config';
import { monotonicMs } from '../host/clock.ts';
import { Allowances } from '../net/rate.ts';
import { CheckQueue } from './check-queue.ts';

export type Verdict = 'accepted' | 'refused' | 'throttled';

/** Checks secrets. A failure counts against one name from one address, so that it locks no one else out. */
export class Authenticator {
  private readonly verifySecret: typeof verifySecret;
  private readonly attempts: Allowances;
  /** A digest of the secret that each name last proved, so that a reconnection never waits behind other checks. */
  private readonly proved = new Map<string, Buffer>();
  private readonly checking = new Map<string, Promise<Verdict>>();
  private readonly decoy = newSecret().hash;
  private readonly queue = new CheckQueue();

  constructor(failuresPerMinute: number, verify = verifySecret) {
    this.verifySecret = verify;
    this.attempts = new Allowances(failuresPerMinute / 60, failuresPerMinute);
  }

  /** `hash` is empty for a name that is unknown or revoked. */
  check(address: string, name: string, secret: string, hash: string): Promise<Verdict> {
    const digest = createHash('sha256').update(hash).update(secret).digest();
    // Equal attempts that come together, as a page's requests do, share one check and count as one.
    const key = `${address} ${digest.toString('base64')}`;
    const pending = this.checking.get(key);
    if (pending) return pending;
    const verdict = this.judge(address, name, secret, hash, digest).finally(() => this.checking.delete(key));
    this.checking.set(key, verdict);
    return verdict;
  }

  private async judge(address: string, name: string, secret: string, hash: string, digest: Buffer): Promise<Verdict> {
    const known = this.proved.get(name);
    const allowance = this.attempts.of(JSON.stringify([address, hash && name]), monotonicMs());
    if (!allowance.take()) return 'throttled';
    const isRight =
      (known && timingSafeEqual(known, digest)) ||
      (await this.queue.run(address, hash && name, () => this.verifySecret(secret, hash || this.decoy)));
    if (isRight === false) return 'refused';
    allowance.giveBack();
    if (isRight === undefined) return 'throttled';
    this.proved.set(name, digest);
    return 'accepted';
  }
}
