import type { Instrument } from '@legwork/protocol';

/** Every instrument that the week has listed, by id. */
export type Instruments = ReadonlyMap<number, Instrument>;

export function instrumentOf(instruments: Instruments, id: number): Instrument {
  const instrument = instruments.get(id);
  if (!instrument) throw new Error(`market data never defined instrument ${id}`);
  return instrument;
}

/** The symbol in which a contract's trades clear. */
export function clearsIn({ type, symbol, underlying }: Instrument): string {
  return type === 'TAS' ? underlying : symbol;
}
