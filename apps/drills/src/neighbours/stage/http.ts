// What the drill asks of the venue's HTTP port.
export interface Call {
  path: string;
  /** With one, the call is a POST. */
  body?: object;
  token?: string;
}

/** Returns the answer's text. Any status but 200 throws. */
export async function call(http: string, { path, body, token }: Call): Promise<string> {
  const response = await fetch(`${http}${path}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: body && JSON.stringify(body),
  });
  const text = await response.text();
  if (response.status !== 200) throw new Error(`${path} answered ${response.status}: ${text.slice(0, 200)}`);
  return text;
}

/** By symbol. */
export async function instrumentIds(http: string): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (let after: number | undefined = 0; after !== undefined; ) {
    const page: { id: number; symbol: string }[] = JSON.parse(
      await call(http, { path: `/instruments?after=${after}` }),
    );
    for (const { id, symbol } of page) ids.set(symbol, id);
    after = page.at(-1)?.id;
  }
  return ids;
}

/** Those without a label, by name without the prefix. */
export async function readMetrics(http: string): Promise<Map<string, number>> {
  const lines = (await call(http, { path: '/metrics' })).matchAll(/^legwork_(\w+) (\S+)$/gm);
  return new Map([...lines].map(([, name = '', value]) => [name, Number(value)]));
}
