import { quoted, type Rejected, rejected } from '@legwork/protocol';
import { RejectedError } from '../errors.ts';
import { unitOfId, unitOfProduct } from '../units.ts';
import type { InstrumentName } from './requests.ts';
import type { OrderSession } from './session.ts';
import type { Unit } from './unit.ts';

/** Sets the `instrumentId` that the message goes out with. It is false if the unit does not list the symbol. */
function identify(instrument: InstrumentName, unit: Unit): boolean {
  const { instrumentId, symbol } = instrument;
  if (!symbol) return true;
  const listed = unit.idOf(symbol);
  if (instrumentId && listed && instrumentId !== listed)
    throw new RangeError(`symbol ${quoted(symbol)} is instrument ${listed}, and instrumentId is ${instrumentId}`);
  instrument.instrumentId ||= listed;
  return instrument.instrumentId !== 0;
}

/**
 * Finds the matching unit for each request. A request with a symbol that is new to the client takes a turn at every
 * unit, and each unit goes on as soon as it has said whether it lists that symbol.
 */
export class Router {
  /** The first is the one at the address that was given. */
  readonly units: [Unit, ...Unit[]];
  private readonly others = new Map<number, Unit>();

  constructor(first: Unit) {
    this.units = [first];
  }

  add(number: number, unit: Unit): void {
    this.others.set(number, unit);
    this.units.push(unit);
  }

  /** Of an instrument, an order or a report. */
  unitOf(id: number): Unit {
    return this.others.get(unitOfId(id)) ?? this.units[0];
  }

  unitOfProduct(product: string): Unit {
    const [first] = this.units;
    return this.others.get(unitOfProduct(first.session.login?.units ?? [], product)?.number ?? -1) ?? first;
  }

  /** Sends one request to the unit of its first instrument, once each has its `instrumentId`. */
  send<Answer>(instruments: InstrumentName[], ask: (session: OrderSession) => Promise<Answer>): Promise<Answer> {
    const [first = {}] = instruments;
    const sendTo = async (unit: Unit): Promise<Answer> => {
      const missing = instruments.find((instrument) => !identify(instrument, unit));
      if (missing) throw new RejectedError(this.unlisted(missing));
      return ask(unit.session);
    };
    const known = this.knownUnitOf(first);
    if (known) return known.inTurn(instruments, () => sendTo(known));
    return new Promise((resolve, reject) => {
      const turns = this.units.map((unit) =>
        unit.inTurn(instruments, async () => (unit.idOf(first.symbol) ? resolve(sendTo(unit)) : undefined)),
      );
      // Neither has any effect once a unit has taken the request.
      void Promise.allSettled(turns).then((outcomes) =>
        reject(
          outcomes.find((outcome) => outcome.status === 'rejected')?.reason ?? new RejectedError(this.unlisted(first)),
        ),
      );
    });
  }

  /** Sends each unit its own part of a list, if it has one. */
  async share<Item extends InstrumentName, Answer>(
    items: readonly Item[],
    ask: (session: OrderSession, own: Item[]) => Promise<Answer>,
  ): Promise<{ answers: Answer[]; unlisted: Rejected[] }> {
    const known = items.map((item) => this.knownUnitOf(item));
    const turns = this.units.map(async (unit) => {
      const offered = items.filter((_, index) => (known[index] ?? unit) === unit);
      if (offered.length === 0) return [];
      return unit.inTurn(offered, async (session) => {
        const own = offered.filter((item) => identify(item, unit) && this.knownUnitOf(item) === unit);
        return own.length > 0 ? [await ask(session, own)] : [];
      });
    });
    const answers = (await Promise.all(turns)).flat() as Answer[];
    return {
      answers,
      unlisted: items.filter((item) => item.symbol && !item.instrumentId).map((item) => this.unlisted(item)),
    };
  }

  private knownUnitOf({ instrumentId = 0, symbol }: InstrumentName): Unit | undefined {
    return instrumentId || !symbol ? this.unitOf(instrumentId) : this.units.find((unit) => unit.idOf(symbol));
  }

  private unlisted({ symbol = '' }: InstrumentName): Rejected {
    const cause = this.units[0].session.login?.edition
      ? 'is not listed'
      : 'cannot be found by this older venue: give its id';
    return rejected('UNKNOWN_INSTRUMENT', `${quoted(symbol)} ${cause}`);
  }
}
