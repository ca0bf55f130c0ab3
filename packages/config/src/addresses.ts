// IP addresses and ranges, as a FIX session's `allow_from` lists them.
import { BlockList, isIP } from 'node:net';

const RANGE = /^([^/%]+)(?:\/(\d{1,3}))?$/;

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

function bitsOf(address: string): number {
  return familyOf(address) === 'ipv6' ? 128 : 32;
}

/** Such as 10.1.2.3, 10.1.0.0/16 or 2001:db8::/32. */
export function isAddressRange(text: string): boolean {
  const [, address = '', bits = 0] = RANGE.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= bitsOf(address);
}

export function isAmong(address: string, ranges: readonly string[]): boolean {
  const list = new BlockList();
  for (const range of ranges.filter(isAddressRange)) {
    const [, start = '', bits = bitsOf(start)] = RANGE.exec(range) ?? [];
    list.addSubnet(start, Number(bits), familyOf(start));
  }
  return isIP(address) !== 0 && list.check(address, familyOf(address));
}
