import { SetupError } from '@legwork/config';
import { checkRedis, RedisAddressError } from '@legwork/quota';
import type { Logger } from 'pino';

/** A standby does not use Redis until it takes over, which is too late to learn of a bad address. */
export async function checkRedisUrl(url: string, log: Logger): Promise<void> {
  const trouble = await checkRedis(url).catch((error: Error) =>
    Promise.reject(error instanceof RedisAddressError ? new SetupError(`REDIS_URL ${error.message}`) : error),
  );
  if (trouble) log.warn(`REDIS_URL could not be checked against Redis: ${trouble.message}`);
}
