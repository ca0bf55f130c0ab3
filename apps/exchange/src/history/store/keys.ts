// What the index can find a batch by. A key is a hash, so whoever reads the batch checks that it is the one meant.

/** Their order is part of the stored format. */
const KINDS = [
  /** Any report or clearing record of an order, and a request about it that was rejected. */
  'order',
  /** A rejected request that named an order by the request that placed it. */
  'orderRequest',
  'tag',
  /** A trade or a package. */
  'trade',
  /** An instrument's last sales, and what else says where its market was. */
  'sales',
  'placed',
  'placedBySession',
  'placedInProduct',
  'placedInInstrument',
  'traded',
  'tradedByTph',
  'tradedInProduct',
  'tradedInInstrument',
  'rejected',
  'rejectedInSession',
] as const;

export type Key = number;

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

function keyOfKind(_: string, kind: number): (value?: number | string) => Key {
  const seed = mix(0x811c9dc5, kind);
  return (value = 0) => {
    if (typeof value === 'number') return mix(mix(seed, value | 0), (value / 2 ** 32) | 0) >>> 0;
    let hash = seed;
    for (let at = 0; at < value.length; at++) hash = mix(hash, value.charCodeAt(at));
    return hash >>> 0;
  };
}

export const KEY = Object.fromEntries(KINDS.map((kind, index) => [kind, keyOfKind(kind, index)])) as Record<
  (typeof KINDS)[number],
  ReturnType<typeof keyOfKind>
>;
