import type { Price } from '@legwork/protocol';
import { DeepLevels } from './deep-levels.ts';
import type { Ladder } from './ladder.ts';
import { Level } from './level.ts';
import { countLooks } from './work.ts';

const SPARE_LEVELS = 128;
/** Past this many, the worst half become deep levels. */
const NEAR_LEVELS = 8192;

/**
 * A long ladder's levels, from worst to best. Trading happens near the best, at the arrays' cheap end. A level that
 * empties further down is kept for the next order at its price, so that a cancel moves nothing.
 */
export class ManyLevels {
  private readonly ladder: Ladder;
  /** Those from `count` on are spare. */
  private levels: Level[] = [];
  /** The levels' prices, signed so that they ascend, for a search that touches no level. */
  private keys: number[] = [];
  private count = 0;
  private emptyLevels = 0;
  private deep: DeepLevels | undefined = undefined;

  /** The levels are worst first, and none is empty. */
  constructor(ladder: Ladder, levels: Level[]) {
    this.ladder = ladder;
    this.setNear(levels);
  }

  get size(): number {
    return this.count - this.emptyLevels + (this.deep?.size ?? 0);
  }

  at(depth: number): Level | undefined {
    const index = this.count - 1 - depth;
    return index < 0 ? this.deep?.at(-1 - index) : this.levels[index];
  }

  levelAt(price: Price): Level {
    if (this.count === NEAR_LEVELS) this.makeRoom();
    const { keys, count, deep } = this;
    const key = this.ladder.keyOf(price);
    if (count === 0 || key > (keys[count - 1] as number)) return this.insertLevel(count, key, price);
    if (deep !== undefined && key < (keys[0] as number)) return deep.levelAt(price);
    const index = this.countBelow(key);
    if (keys[index] !== key) return this.insertLevel(index, key, price);
    const level = this.levels[index] as Level;
    if (level.first === undefined) this.emptyLevels--;
    return level;
  }

  // For a key no better than the top's. The steps are arithmetic, since a processor cannot guess such branches.
  private countBelow(key: number): number {
    const { keys } = this;
    let base = 0;
    for (let span = this.count; span > 1; ) {
      const half = span >> 1;
      base += half & -Number((keys[base + half - 1] as number) < key);
      span -= half;
    }
    return base;
  }

  private insertLevel(index: number, key: number, price: Price): Level {
    const { count, keys, levels } = this;
    if (count === levels.length) {
      keys.push(0);
      levels.push(new Level(this.ladder));
    }
    const level = levels[count] as Level;
    if (index === count) this.ladder.top = level;
    else this.moveDown(level, index);
    level.price = price;
    keys[index] = key;
    this.count = count + 1;
    return level;
  }

  private moveDown(spare: Level, index: number): void {
    const { keys, levels } = this;
    for (let at = this.count; at > index; at--) {
      keys[at] = keys[at - 1] as number;
      levels[at] = levels[at - 1] as Level;
    }
    levels[index] = spare;
    countLooks((this.count - index) >> 4);
  }

  retire(level: Level): void {
    const { deep } = this;
    if (deep !== undefined && this.ladder.keyOf(level.price) < (this.keys[0] as number)) deep.remove(level);
    else this.retireNear(level);
    if (deep === undefined) return;
    if (this.count === 0) this.setNear(deep.takeBest().reverse());
    if (deep.size === 0) this.deep = undefined;
  }

  private retireNear(level: Level): void {
    if (level !== this.ladder.top) this.emptyLevels++;
    else {
      const { levels } = this;
      let count = this.count - 1;
      for (; count > 0 && (levels[count - 1] as Level).first === undefined; count--) this.emptyLevels--;
      this.count = count;
      this.ladder.top = count === 0 ? undefined : levels[count - 1];
    }
    if (this.levels.length > SPARE_LEVELS + 2 * (this.count - this.emptyLevels)) this.setNear(this.levelsInUse());
  }

  private makeRoom(): void {
    const levels = this.levelsInUse();
    if (levels.length > (3 * NEAR_LEVELS) / 4) {
      this.deep ??= new DeepLevels(this.ladder);
      this.deep.addBest(levels.splice(0, NEAR_LEVELS / 2).reverse());
    }
    this.setNear(levels);
  }

  private levelsInUse(): Level[] {
    return this.levels.filter((level) => level.first !== undefined);
  }

  /** Worst first, and none empty. */
  private setNear(levels: Level[]): void {
    this.levels = levels;
    this.keys = levels.map((level) => this.ladder.keyOf(level.price));
    this.count = levels.length;
    this.emptyLevels = 0;
    this.ladder.top = levels.at(-1);
  }
}
