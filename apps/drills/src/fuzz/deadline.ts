const HANG_MS = 30_000;

/** `awaited` says what has not come. */
export function withDeadline<T>(work: Promise<T>, awaited = (): string => ''): Promise<T> {
  let timer: NodeJS.Timeout;
  const deadline = new Promise<T>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`nothing came for ${HANG_MS / 1000} s${awaited()}`)), HANG_MS);
  });
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}
