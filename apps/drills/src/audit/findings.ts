// What an audit finds, and how a drill prints it.
export interface Findings {
  /** Things that a client was told, and that the venue no longer bears out. */
  lost: number;
  /** Things that the venue has more often than the clients asked for or were told. */
  duplicated: number;
  /** Empty if, and only if, all is well. */
  faults: string[];
}

/** Compares two bags of facts. */
export function compare(result: Findings, what: string, told: Iterable<string>, found: Iterable<string>): void {
  const surplus = new Map<string, number>();
  for (const fact of told) surplus.set(fact, (surplus.get(fact) ?? 0) - 1);
  for (const fact of found) surplus.set(fact, (surplus.get(fact) ?? 0) + 1);
  const odd = [...surplus].filter(([, count]) => count !== 0);
  for (const [, count] of odd) result[count < 0 ? 'lost' : 'duplicated'] += Math.abs(count);
  const [fact, count = 0] = odd[0] ?? [];
  if (fact) result.faults.push(`${what}: ${odd.length} differ; the venue ${count < 0 ? 'lacks' : 'adds'} ${fact}`);
}

/** Prints a drill's last lines, and has it exit with 1 if it found a fault. `more` holds its own figures. */
export function reportAudit<Result extends Pick<Findings, 'faults'>>(
  { faults, ...counts }: Result,
  more: Record<string, unknown>,
  json = false,
): void {
  const figures = { ...more, ...counts };
  for (const fault of faults) console.error(`Fault: ${fault}`);
  const words = Object.entries(figures).map(([name, value]) => `${name} ${value}`);
  console.log(json ? JSON.stringify({ ...figures, faults }) : words.join(', '));
  if (faults.length > 0) process.exitCode = 1;
}
