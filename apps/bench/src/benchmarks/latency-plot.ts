import type { Timings } from '../measure.ts';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 340, 64, 24, 44, 44];
const COLOURS = ['#1f6feb', '#8c959f'];
const PERCENTILES = [0, 50, 90, 99, 99.9];
const NINES = 3;

/** Round trips by percentile, as SVG. Each further nine takes as much width as the last. */
export function latencyPlot(curves: Record<string, Timings>): string {
  const highest = Math.max(...Object.values(curves).map((timings) => timings.microsAt(99.9)));
  const magnitude = 10 ** Math.floor(Math.log10(highest / 5));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * 5 >= highest) ?? 10);
  const ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, index) => index * step);
  const x = (percentile: number): string =>
    (LEFT + (-Math.log10(1 - percentile / 100) / NINES) * (WIDTH - LEFT - RIGHT)).toFixed(1);
  const y = (micros: number): number =>
    Math.round(HEIGHT - BOTTOM - (micros / (ticks.at(-1) ?? 1)) * (HEIGHT - TOP - BOTTOM));
  const grid = ticks.map(
    (micros) =>
      `<path d="M${LEFT} ${y(micros)}H${WIDTH - RIGHT}" stroke="#e4e7eb"/><text x="${LEFT - 8}" y="${y(micros) + 4}" text-anchor="end">${micros}</text>`,
  );
  const axis = PERCENTILES.map(
    (percentile) => `<text x="${x(percentile)}" y="${HEIGHT - BOTTOM + 20}" text-anchor="middle">${percentile}%</text>`,
  );
  const lines = Object.entries(curves).map(([name, timings], index) => {
    const percentiles = Array.from({ length: 91 }, (_, part) => 100 * (1 - 10 ** (-(NINES * part) / 90)));
    const points = percentiles.map((percentile) => `${x(percentile)},${y(timings.microsAt(percentile))}`).join(' ');
    return `<polyline points="${points}" fill="none" stroke="${COLOURS[index]}" stroke-width="2"/><text x="${LEFT + 12}" y="${TOP + 18 * (index + 1)}" fill="${COLOURS[index]}">${name}</text>`;
  });
  const title = 'Round trip of one order at a time, in microseconds, by percentile';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#424a53">
<title>${title}</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
<text x="${LEFT}" y="24" font-weight="bold">${title}</text>
${[...grid, ...axis, ...lines].join('\n')}
</svg>
`;
}
