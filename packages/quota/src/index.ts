export * from './memory.ts';
export * from './redis.ts';
export * from './store.ts';
