import assert from 'node:assert';
import { Engine } from '../../src/index.ts';

const SECTIONS = ['reports', 'updates', 'clearing', 'notices'];

const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

/** Two engines in step: one that runs on, and one that is restored from time to time. They must not differ by a byte. */
export class Twins {
  constructor(engine) {
    this.lifelong = engine;
    this.restored = Engine.restore(engine.snapshot());
  }

  begin(time) {
    this.lifelong.begin(time);
    this.restored.begin(time);
  }

  apply(command) {
    this.lifelong.apply(command);
    this.restored.apply(structuredClone(command));
  }

  finish() {
    const [expected, events] = [this.lifelong.finish(), this.restored.finish()];
    for (const name of SECTIONS)
      assert(sameBytes(events[name], expected[name]), `a restored engine gives other ${name}`);
    return events;
  }

  restore() {
    this.restored = Engine.restore(this.restored.snapshot());
    assert(sameBytes(this.restored.snapshot(), this.lifelong.snapshot()), 'a restored engine saves another snapshot');
  }
}

/** How many objects and entries can be reached from `root`, other than through the fields named in `skipped`. */
export function footprint(root, skipped) {
  const reached = new Set([root]);
  let entries = 0;
  for (const object of reached) {
    const isCollection = object instanceof Map || object instanceof Set || Array.isArray(object);
    const fields = isCollection ? [] : Object.entries(object).filter(([name]) => !skipped.includes(name));
    const values = isCollection ? [...object].flat(object instanceof Map ? 1 : 0) : fields.map(([, value]) => value);
    if (isCollection) entries += values.length;
    for (const value of values)
      if (typeof value === 'object' && value && !ArrayBuffer.isView(value)) reached.add(value);
  }
  return reached.size + entries;
}
