import type { Account } from '../accounts/account.ts';
import { FixAccount } from '../accounts/fix-account.ts';
import { NativeAccount } from '../accounts/native-account.ts';
import type { Messages } from '../evidence.ts';
import { FIRMS, FIX_FIRMS } from '../setting.ts';

export interface Accounts {
  /** From each firm's trading session. A FIX order's spread is in the terms in which it was sent. */
  own: Account[];
  fixCopies: Account[];
  /** One for each firm, with spreads as they are listed. */
  listed: Account[];
}

export function accountsOf({ native, fix }: Messages): Accounts {
  const read = (tph: string, session: string): Account => {
    const [inFix, inNative] = [new FixAccount(tph), new NativeAccount(tph)];
    for (const report of fix.get(session) ?? []) inFix.take(report);
    for (const report of native.get(session) ?? []) inNative.take(report);
    return fix.has(session) ? inFix : inNative;
  };
  const own = FIRMS.map((tph) => read(tph, tph));
  const fixCopies = FIRMS.map((tph) => read(tph, `${tph}-fix-copy`));
  return { own, fixCopies, listed: FIRMS.map((tph, at) => (tph in FIX_FIRMS ? fixCopies : own)[at] as Account) };
}
