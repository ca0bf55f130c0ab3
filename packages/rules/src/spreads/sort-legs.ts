/** As `toSorted`, which takes longer to set up than an insertion sort takes over a spread's few legs. */
export function sortLegs<Leg>(legs: readonly Leg[], compare: (a: Leg, b: Leg) => number): Leg[] {
  const sorted = legs.slice();
  for (let next = 1; next < sorted.length; next++) {
    const leg = sorted[next] as Leg;
    let at = next;
    for (; at > 0 && compare(leg, sorted[at - 1] as Leg) < 0; at--) sorted[at] = sorted[at - 1] as Leg;
    sorted[at] = leg;
  }
  return sorted;
}
