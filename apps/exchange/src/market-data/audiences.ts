import type { Listing } from '@legwork/client';
import { type Backlog, Parcel } from './backlog.ts';
import type { BookChanges } from './book-changes.ts';
import type { Interest } from './interest.ts';
import type { Updates } from './updates.ts';

/** A subscription to more instruments is found by their products, so that it is quick to add and to remove. */
const INDEXED_INSTRUMENTS = 64;
/** How many writes a batch may cause at once. The rest take turns. */
const PROMPT_WRITES = 256;
/** So many bytes cost about as much as one more write. */
const WRITE_BYTES = 8192;

/** What is to be sent. */
export interface News {
  bytes: Uint8Array;
  /** Describes the bytes, and is needed while any audience is selective. */
  updates: Updates | undefined;
  /** Needed if the bytes have depth, while any audience wants only the best levels. */
  changes?: BookChanges;
}

/** Subscribers who get the same bytes, so that a batch is put together once for them all. */
export class Audience {
  readonly interest: Interest;
  readonly members = new Set<Backlog>();
  /** While its snapshot is being sent, it hears only of the instruments up to this id. */
  through = Infinity;
  /** The number of the last search that found it. */
  foundBy = 0;

  constructor(interest: Interest) {
    this.interest = interest;
  }

  /** It takes each batch's updates whole, as the engine wrote them. */
  get takesAll(): boolean {
    return this.interest.everything && this.interest.depth === 0 && this.through === Infinity;
  }

  parcelOf({ bytes, updates, changes }: News): Parcel {
    if (!updates || this.takesAll) return Parcel.of(bytes);
    const { interest, through } = this;
    if (!changes || interest.depth === 0) return new Parcel(bytes.length, () => updates.pick(bytes, interest, through));
    return new Parcel(changes.bytes, () => changes.pick(interest, through));
  }
}

const EVERYTHING = Symbol('everything');

/** An instrument's id, or a product's name. */
type Key = number | string | typeof EVERYTHING;

function keysOf({ everything, products, instruments, described }: Interest): Key[] {
  if (everything) return [EVERYTHING];
  return instruments.length > INDEXED_INSTRUMENTS ? [...described] : [...products, ...instruments];
}

/** Finds who may want an update, at a cost that does not grow with those who do not. */
class Index {
  readonly all = new Set<Audience>();
  readonly byKey = new Map<Key, Set<Audience>>();

  set(audience: Audience, isAdded: boolean): void {
    if (isAdded) this.all.add(audience);
    else this.all.delete(audience);
    for (const key of keysOf(audience.interest)) {
      const audiences = this.byKey.get(key) ?? new Set();
      if (isAdded) audiences.add(audience);
      else audiences.delete(audience);
      if (audiences.size > 0) this.byKey.set(key, audiences);
      else this.byKey.delete(key);
    }
  }

  mayWant({ definition: { id, product } }: Listing): boolean {
    const { byKey } = this;
    return byKey.has(EVERYTHING) || byKey.has(product) || byKey.has(id);
  }
}

/** Who subscribes to what. */
export class Audiences {
  /** How many need updates picked out for them. */
  selective = 0;
  /** The most levels that any wants, of those that want only the best. */
  deepest = 0;
  private readonly shared = new Map<string, Audience>();
  private readonly ofUpdates = new Index();
  private readonly ofImplied = new Index();
  private readonly ofBestLevels = new Index();
  /** How many there are of each depth. */
  private readonly depths: number[] = [];
  private searches = 0;

  get wantImplied(): boolean {
    return this.ofImplied.all.size > 0;
  }

  /** An audience of one, for as long as its snapshot takes. */
  begin(member: Backlog, interest: Interest): Audience {
    const audience = new Audience(interest);
    audience.through = 0;
    audience.members.add(member);
    this.set(audience, true);
    return audience;
  }

  join(member: Backlog, interest: Interest): Audience {
    const audience = this.shared.get(interest.key) ?? new Audience(interest);
    if (audience.members.size === 0) {
      this.shared.set(interest.key, audience);
      this.set(audience, true);
    }
    audience.members.add(member);
    return audience;
  }

  leave(member: Backlog, audience: Audience): void {
    if (!audience.members.delete(member) || audience.members.size > 0) return;
    if (this.shared.get(audience.interest.key) === audience) this.shared.delete(audience.interest.key);
    this.set(audience, false);
  }

  mayWantImpliedOf(listing: Listing): boolean {
    return this.ofImplied.mayWant(listing);
  }

  mayWantBestLevelsOf(listing: Listing): boolean {
    return this.ofBestLevels.mayWant(listing);
  }

  send(news: News): void {
    if (this.ofUpdates.all.size > 0) this.deliver(this.ofUpdates, news);
  }

  /** Returns the members that have yet to be written to. */
  sendImplied(bytes: Uint8Array, updates: Updates): Backlog[] {
    return this.deliver(this.ofImplied, { bytes, updates });
  }

  flush(): void {
    for (const { members } of this.ofUpdates.all) for (const member of members) member.flush();
  }

  private deliver(index: Index, news: News): Backlog[] {
    const { bytes, updates, changes } = news;
    const behind: Backlog[] = [];
    let promptWrites = Math.ceil(PROMPT_WRITES / (1 + bytes.length / WRITE_BYTES));
    // A product's own update is rare, and concerns audiences that are indexed only by instrument.
    for (const audience of updates?.byProduct.size === 0 ? this.search(index, updates) : index.all) {
      const parcel = audience.parcelOf(news);
      const { depth } = audience.interest;
      const isCheap = !changes || depth === 0 || changes.isCheapAt(depth);
      for (const member of audience.members) {
        if (isCheap && member.isEmpty && promptWrites-- > 0) member.send(parcel);
        else {
          member.add(parcel);
          behind.push(member);
        }
      }
    }
    return behind;
  }

  private search({ byKey }: Index, updates: Updates): Audience[] {
    const search = ++this.searches;
    const keys = new Set<Key>([EVERYTHING]);
    for (const [id, { listing }] of updates.byInstrument) keys.add(listing.definition.product).add(id);
    const found: Audience[] = [];
    for (const key of keys) {
      for (const audience of byKey.get(key) ?? []) {
        if (audience.foundBy !== search) found.push(audience);
        audience.foundBy = search;
      }
    }
    return found;
  }

  private set(audience: Audience, isAdded: boolean): void {
    if (!audience.takesAll) this.selective += isAdded ? 1 : -1;
    this.ofUpdates.set(audience, isAdded);
    const { implied, depth } = audience.interest;
    if (implied) this.ofImplied.set(audience, isAdded);
    if (depth === 0) return;
    this.ofBestLevels.set(audience, isAdded);
    this.depths[depth] = (this.depths[depth] ?? 0) + (isAdded ? 1 : -1);
    this.deepest = Math.max(0, this.depths.findLastIndex(Boolean));
  }
}
