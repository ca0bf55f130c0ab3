export * from './by-account.ts';
export * from './memory.ts';
export * from './redis.ts';
export { RedisAddressError } from './redis-address.ts';
export { checkRedis } from './redis-link.ts';
export * from './store.ts';
