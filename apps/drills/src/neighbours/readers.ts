import { sum } from '@legwork/rules';
import type { Firm } from './stage/firm.ts';
import type { Line } from './stage/line.ts';
import { Session } from './stage/session.ts';
import type { Stage } from './stage/stage.ts';
import type { Subscriber } from './stage/subscriber.ts';
import { CLEARING, dropCopyNames, type Setting } from './stage/venue.ts';

/** Those who only listen, and keep up: the clearing session, every firm's drop copies, and a subscriber. */
export class Readers {
  private readonly firms: readonly Pick<Firm, 'records'>[];
  private readonly clearing: Session;
  private readonly copies: { firm: Firm; copy: Session }[];
  private readonly subscriber: Subscriber;

  constructor(setting: Setting, { servers, venue, firms, fixFirms, subscriber, progress }: Stage) {
    const session = (name: string): Session => new Session(name, servers.urls.orders, venue.secret, progress);
    this.firms = [...firms, ...fixFirms];
    this.clearing = session(CLEARING);
    this.copies = firms.flatMap((firm) =>
      dropCopyNames(firm.name, setting).map((name) => ({ firm, copy: session(name) })),
    );
    this.subscriber = subscriber;
  }

  get lines(): Line[] {
    return [...this.sessions, this.subscriber];
  }

  /** One at a time, since the venue checks secrets so and gives each connection only a few seconds. */
  async connect(): Promise<void> {
    for (const session of this.sessions) await session.logIn();
    await this.subscriber.subscribe();
  }

  /** Holds what each reader got against the fills that the firms got. Nothing may be trading. */
  async missed(bystanderFills: number): Promise<string[]> {
    await Promise.all(this.lines.map((line) => line.catchUp()));
    const { clearing, subscriber } = this;
    const fills = bystanderFills + sum(this.firms.map(({ records }) => records));
    const tallies: [Line, number, number][] = [
      [clearing, clearing.records, fills],
      [subscriber, subscriber.sales, fills / 2],
      ...this.copies.map(({ firm, copy }): [Line, number, number] => [copy, copy.records, firm.records]),
    ];
    return tallies
      .filter(([line, heard, due]) => !line.cutOff && heard !== due)
      .map(([{ name }, heard, due]) => `${name} heard of ${heard} trades, and should have of ${due}`);
  }

  private get sessions(): Session[] {
    return [this.clearing, ...this.copies.map(({ copy }) => copy)];
  }
}
