// Whether a name that is not known was meant as one that is.

/** Without case, separators or a plural. */
function stemOf(name: string): string {
  return lettersOf(name).replace(/ies$/, 'y').replace(/s$/, '');
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

export function isSameWord(given: string, real: string): boolean {
  return stemOf(given) === stemOf(real);
}

/** A short name is one letter from many honest words, as `bid` is from `mid` and `id`, and `side` from `size`. */
function isSlip(given: string, real: string): boolean {
  let at = 0;
  while (at < real.length && given[at] === real[at]) at++;
  const agreeAfter = (ofGiven: number, ofReal: number): boolean =>
    given.slice(at + ofGiven) === real.slice(at + ofReal);
  const isSwap = given[at] === real[at + 1] && given[at + 1] === real[at] && agreeAfter(2, 2);
  return isSwap || (real.length > 3 && (agreeAfter(1, 0) || agreeAfter(0, 1))) || (real.length > 4 && agreeAfter(1, 1));
}

/** The name that `given` is in another case, with other separators, as a plural, or with one letter wrong. */
export function nameMeant(given: string, names: readonly string[]): string | undefined {
  return (
    names.find((name) => isSameWord(given, name)) ?? names.find((name) => isSlip(lettersOf(given), lettersOf(name)))
  );
}
