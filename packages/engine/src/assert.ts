/** Stays on in production: a broken invariant stops the process before its batch is journaled. */
export function assert(holds: unknown, invariant: string): asserts holds {
  if (!holds) throw new Error(`broken invariant: ${invariant}`);
}

export function present<T>(value: T | undefined, what: string): T {
  assert(value !== undefined, `${what} exists`);
  return value;
}
