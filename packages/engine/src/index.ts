export { Engine, type EngineStats, type Events } from './engine.ts';
export { seededRandom, shuffled } from './random.ts';
export { REVISION } from './revision.ts';
export type { Image } from './snapshot/image.ts';
