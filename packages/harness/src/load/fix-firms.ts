// The FIX sessions of a load.
import { DEFAULT_COMP_ID } from '@legwork/config';
import type { Dice } from '../dice.ts';
import type { FixOptions } from '../fix/initiator.ts';
import { FixWitness } from '../fix/witness.ts';
import type { MoreSessions } from '../programs/server.ts';
import { Answers } from './answers.ts';
import { FixTrader } from './fix-trader.ts';
import type { Tradables } from './tradables.ts';

/** A trader in each version. One drop copy follows a FIX firm in the other version, and one follows a native firm. */
export const LOAD_FIX_SESSIONS: MoreSessions = {
  DELTA: { DELTA: { fix: '4.4', cancel_on_disconnect: 'day' }, 'DELTA-copy': { fix: '4.2', role: 'drop_copy' } },
  EPSILON: { EPSILON: { fix: '4.2', cancel_on_disconnect: 'none' } },
  BETA: { 'BETA-copy': { fix: '4.4', role: 'drop_copy' } },
};

export class FixFirms {
  readonly traders: FixTrader[] = [];
  readonly copies: FixWitness[] = [];
  readonly answers = new Answers();

  /** With no addresses, there are none. */
  constructor(shared: Pick<FixOptions, 'urls' | 'secret' | 'dial'>, dice: Dice, tradables: Tradables) {
    for (const [tph, sessions] of Object.entries(shared.urls.length > 0 ? LOAD_FIX_SESSIONS : {})) {
      for (const [senderCompId, { fix: version = '', role }] of Object.entries(sessions)) {
        const options = { ...shared, version, senderCompId, targetCompId: DEFAULT_COMP_ID };
        if (role) this.copies.push(new FixWitness(options, tph));
        else this.traders.push(new FixTrader(options, tph, dice.fork(), tradables));
      }
    }
  }

  get witnesses(): FixWitness[] {
    return [...this.traders, ...this.copies];
  }

  async logOn(): Promise<void> {
    await Promise.all(this.witnesses.map(({ session }) => session.sync()));
  }

  /** Each logs on first if it must, and so hears all that has happened. */
  async logOut(): Promise<void> {
    for (const { session } of this.witnesses) await session.logOut();
  }

  cut(): void {
    for (const { session } of this.witnesses) session.link.close();
  }
}
