import { HttpClient } from '@legwork/client';
import { useEffect, useRef, useState } from 'preact/hooks';
import { failureOf, type Outcome } from '../words.ts';

/** However often the answer goes out of date, it is asked for no more often than this. */
const REST_MS = 500;
const RETRY_MS = 3000;

export interface Past<Answer> {
  answer?: Answer;
  failure?: Outcome;
}

/** A public route's answer, asked for again when `version` changes. One request waits at a time. */
export function useHistory<Answer>(
  path: string,
  query: Record<string, string>,
  version: string | number,
): Past<Answer> {
  const subject = `${path}?${new URLSearchParams(query)}`;
  const [past, setPast] = useState<Past<Answer> & { subject?: string; version?: string | number }>({});
  const [isBusy, setBusy] = useState(false);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const isOwn = past.subject === subject;
  useEffect(() => () => clearTimeout(timer.current), []);
  useEffect(() => {
    if (isBusy || (isOwn && past.version === version)) return;
    const finish = (result: typeof past, restMs: number): void => {
      setPast({ subject, ...result });
      timer.current = setTimeout(() => setBusy(false), restMs);
    };
    setBusy(true);
    new HttpClient({ url: location.origin }).get<Answer>(subject).then(
      (answer) => finish({ answer, version }, isOwn ? REST_MS : 0),
      (error) => finish({ answer: isOwn ? past.answer : undefined, failure: failureOf(error) }, RETRY_MS),
    );
  }, [subject, version, isBusy, isOwn, past]);
  return isOwn ? past : {};
}
