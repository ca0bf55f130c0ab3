import { useEffect, useState } from 'preact/hooks';
import { useConsole } from '../../state/context.ts';
import type { Answers } from '../../state/desk-answers.ts';
import { failureOf, type Outcome } from '../../words.ts';

/** With hundreds of firms these lists are long, so they are fetched less often than the status. */
const POLL_MS = 3000;
/** The other routes read the journal, and are asked only when the operator wants them. */
const POLLED: readonly (keyof Answers)[] = ['firms', 'sessions', 'quotas', 'protections'];

/** It has neither while the first answer is awaited. */
export interface Asked<Answer> {
  answer?: Answer;
  failure?: Outcome;
}

/** Asks a route for as long as its answer is on the screen, and again after each action. `false` asks nothing. */
export function useAnswer<Route extends keyof Answers>(
  route: Route,
  query: Record<string, string> | false = {},
  isPolled = POLLED.includes(route),
): Asked<Answers[Route]> {
  const { desk } = useConsole();
  const key = JSON.stringify([route, query]);
  const [last, setLast] = useState<Asked<Answers[Route]> & { key: string }>();
  useEffect(() => {
    if (!query) return undefined;
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async (): Promise<void> => {
      const asked = await desk.ask(route, query).then(
        (answer) => ({ answer }),
        (error) => ({ failure: failureOf(error) }),
      );
      if (!isWanted) return;
      // A poll that fails leaves the last list in place, under the banner that says the venue is lost.
      setLast((before) => ({ answer: isPolled ? before?.answer : undefined, ...asked, key }));
      if (isPolled) wait();
    };
    const wait = (): void => {
      timer = setTimeout(() => (document.hidden ? wait() : ask()), POLL_MS);
    };
    void ask();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key, desk.page.edition]);
  return last?.key === key ? last : {};
}
