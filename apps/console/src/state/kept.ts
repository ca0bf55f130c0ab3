// What outlasts a reload. It is in the tab's own storage, so closing the tab forgets it.

/** Nothing, if nothing is kept or the browser allows no storage. */
export function recall<Value>(name: string): Value | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(`legwork.${name}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** With no value, it forgets. */
export function keep(name: string, value: unknown): void {
  try {
    if (value === undefined) sessionStorage.removeItem(`legwork.${name}`);
    else sessionStorage.setItem(`legwork.${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or forbidden. The page works without it, and a reload starts afresh.
  }
}
