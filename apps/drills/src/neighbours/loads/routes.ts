// The routes that need no token.
import { verify } from '@legwork/harness';
import { type Call, call } from '../stage/http.ts';
import { callSymbol, times } from '../stage/venue.ts';
import { largestRatios } from './deep-books.ts';
import type { Load } from './load.ts';

/** 150 calls at once, on a venue with 19,000 series. Each answer must hold `proof`. */
function calling(request: Call, proof: string): Load {
  return (size) => ({
    firms: 0,
    series: size(19_000),
    play: (stage) =>
      stage.timed(async () => {
        const count = size(150);
        const answers = await Promise.all(times(count, () => call(stage.servers.urls.http, request)));
        verify(`the number of answers with ${proof}`, answers.filter((text) => text.includes(proof)).length, count);
      }),
  });
}

const LEGS = largestRatios().map((ratio, index) => ({ symbol: callSymbol(index), ratio }));

export const instruments = calling({ path: '/instruments' }, callSymbol(0));
export const metrics = calling({ path: '/metrics' }, 'legwork_ready 1');
export const explain = calling({ path: '/explain', body: { legs: LEGS, price: '580.00' } }, 'CUSTOM');
