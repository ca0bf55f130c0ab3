import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HttpClient } from '@legwork/client';
import { type Dice, freePort, Server, type Urls, type Venue, writeVenue } from '@legwork/harness';
import { openJournal } from '@legwork/journal';
import type { IsoDate } from '@legwork/rules';
import { DAYS, efidsOf, PRODUCTS, SESSIONS } from '../setting.ts';
import { Desk } from './desk.ts';
import { JournalReader } from './journal-reader.ts';
import { Parties } from './parties.ts';

async function writeWeekVenue(): Promise<Venue> {
  const keys: Record<string, unknown> = { products: PRODUCTS, snapshot_megabytes: 1 };
  for (const port of ['order_port', 'feed_port', 'fix_port', 'http_port']) keys[port] = await freePort();
  const venue = writeVenue([], keys, SESSIONS);
  const file: { firms: Record<string, { efids: string[] }> } = JSON.parse(readFileSync(venue.file, 'utf8'));
  for (const [tph, firm] of Object.entries(file.firms)) firm.efids = efidsOf(tph);
  writeFileSync(venue.file, JSON.stringify(file));
  return venue;
}

/** A real server, and all who deal with it. */
export class Stage {
  readonly venue: Venue;
  readonly urls: Urls;
  readonly http: HttpClient;
  readonly parties: Parties;
  readonly desk: Desk;
  readonly reader: JournalReader;
  server: Server;
  kills = 0;

  private constructor(venue: Venue, server: Server, urls: Urls, reader: JournalReader, dice: Dice) {
    this.venue = venue;
    this.server = server;
    this.urls = urls;
    this.reader = reader;
    this.http = new HttpClient({ url: urls.http, token: venue.deskToken });
    this.parties = new Parties(urls, venue.secret, dice.fork());
    this.desk = new Desk(this.http, this.parties, dice.fork());
  }

  static async open(dice: Dice): Promise<Stage> {
    const venue = await writeWeekVenue();
    const server = new Server(venue, ['--as-of', DAYS[0] as IsoDate]);
    const urls = await server.ready();
    const journal = await openJournal({ location: join(venue.folder, 'data'), name: 'week' });
    return new Stage(venue, server, urls, new JournalReader(journal), dice);
  }

  get data(): string {
    return join(this.venue.folder, 'data');
  }

  async kill(): Promise<void> {
    const end = await this.server.stop('SIGKILL');
    if (end !== 'SIGKILL') throw new Error(`the server ended by itself with ${end}:\n${this.server.lines.join('\n')}`);
    this.kills++;
  }

  /** At 09:00 on that day, or where the journal left off. */
  async start(day: IsoDate): Promise<void> {
    this.server = new Server(this.venue, ['--as-of', day]);
    await this.server.ready();
  }
}
