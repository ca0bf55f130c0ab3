// The output that a guide shows. Within a line, … stands for any text. Alone on a line, it stands for any lines.

const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const linesOf = (text) => text.split('\n').slice(0, -1);

function patternOf(shown) {
  const line = (text) => (text === '…' ? '(?:.*\\n)*?' : `${text.split('…').map(literal).join('.*')}\\n`);
  return `^${linesOf(shown).map(line).join('')}`;
}

export function isShown(printed, shown) {
  return new RegExp(`${patternOf(shown)}$`).test(printed);
}

/** The start of what was printed, if that is as shown. */
export function shownStart(printed, shown) {
  return new RegExp(patternOf(shown)).exec(printed)?.[0];
}

/** Whether so much has been printed that more could not make a match. */
export function isPast(printed, shown) {
  return !linesOf(shown).includes('…') && linesOf(printed).length >= linesOf(shown).length;
}
