import { blackValue, chicagoTime, formatChicagoTime } from '@legwork/rules';

const HEADER =
  'Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest,Strike,Puts,Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest';

/**
 * A download in Cboe's layout, with a skewed volatility and markets as narrow as `ticks` allow. `expiries` are pairs of
 * a root and a date, and `ticks` are in cents, below 3.00 and from there.
 */
export function inventedChain({ date, expiries, level, step, strikes = 15, volatility = 0.25, ticks = [1, 1] }) {
  const spelt = (day, pattern) => formatChicagoTime(chicagoTime(day, 0), pattern);
  const onTick = (cents, round) => (round(cents / ticks[+(cents >= 300)]) * ticks[+(cents >= 300)]) / 100;
  const rows = expiries.flatMap(([root, expiry]) => {
    const years = Math.max(0.25, (Date.parse(expiry) - Date.parse(date)) / 86_400_000) / 365;
    const [forward, discount] = [level * Math.exp(0.04 * years), Math.exp(-0.04 * years)];
    return Array.from({ length: strikes }, (_, index) => {
      const strike = (Math.round(level / step) + index - (strikes >> 1)) * step;
      const [call, put] = ['CALL', 'PUT'].map((type) => {
        const skewed = volatility * (forward / strike) ** 0.5;
        const cents = 100 * blackValue({ type, strike, forward, discount, years }, skewed);
        const symbol = `${root}${spelt(expiry, 'yyMMdd')}${type[0]}${String(strike * 1000).padStart(8, '0')}`;
        const [bid, ask] = [onTick(0.995 * cents, Math.floor), onTick(1.005 * cents + 0.01, Math.ceil)];
        return `${symbol},0,0,${bid},${ask},0,0,0,0,0`;
      });
      return [spelt(expiry, 'ccc LLL dd yyyy'), call, strike.toFixed(2), put].join();
    });
  });
  const titles = [
    `An invented underlying,Last: ${level},Change: 0`,
    `"Date: ${spelt(date, 'LLLL d, yyyy')} at 10:00 AM EDT",Bid: ${level},Ask: ${level},Size: 1*1,Volume: 0`,
  ];
  return ['', ...titles, HEADER, ...rows, ''].join('\n');
}
