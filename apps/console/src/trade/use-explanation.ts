import { HttpClient } from '@legwork/client';
import { useEffect, useState } from 'preact/hooks';
import type { Holding } from '../state/prices.ts';
import { failureOf, type Outcome } from '../words.ts';

/** The part of POST /explain's answer that is shown. It speaks of the spread as the venue would list it. */
export interface Explanation {
  inverted: boolean;
  /** Of the legs as they were asked for. */
  name: string;
  bias: 'debit' | 'credit' | 'none';
  tick: string;
  accepted: { low: string; high: string };
  rejected?: { text: string; rule: string };
}

interface Answer {
  explanation?: Explanation;
  failure?: Outcome;
}

/** Empty until the venue has answered for these very legs. It asks again whenever `terms` changes. */
export function useExplanation(holdings: readonly Holding[], terms: string): Answer {
  const legs = holdings.map(({ listing, ratio }) => ({ symbol: listing.definition.symbol, ratio }));
  const question = JSON.stringify(legs);
  const [latest, setLatest] = useState<Answer & { question?: string }>({});
  useEffect(() => {
    if (legs.length < 2) return;
    let isWanted = true;
    void new HttpClient({ url: location.origin })
      .post<Explanation>('/explain', { legs })
      .then(
        (explanation): Answer => ({ explanation }),
        (error): Answer => ({ failure: failureOf(error) }),
      )
      .then((answer) => isWanted && setLatest({ ...answer, question }));
    return () => {
      isWanted = false;
    };
  }, [question, terms]);
  return latest.question === question ? latest : {};
}
