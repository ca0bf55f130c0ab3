import { IDS_PER_UNIT, type Unit } from '@legwork/protocol';

/** The matching unit that gave out an instrument, order or report id. */
export function unitOfId(id: number): number {
  return Math.floor(id / IDS_PER_UNIT);
}

/** A unit's addresses that are of the same kind as the one in use, or else all of them. */
export function addressesLike(url: string | readonly string[], addresses: readonly string[]): readonly string[] {
  const isWebSocket = (address: string | undefined): boolean => address?.startsWith('ws') ?? false;
  const alike = addresses.filter((address) => isWebSocket(address) === isWebSocket([url].flat()[0]));
  return alike.length > 0 ? alike : addresses;
}

export function unitOfProduct(units: readonly Unit[], product: string): Unit | undefined {
  return units.find((unit) => unit.products.includes(product));
}
