import type { Rejected } from '@legwork/protocol';
import { ask } from '#dial';
import { OBJECT, TEXT } from './checks.ts';
import { ConnectionError, RejectedError } from './errors.ts';
import { shapeOf } from './shape.ts';
import { URL_FIELD } from './transport/options.ts';
import type { TlsOptions } from './transport/wire.ts';

export interface HttpOptions {
  /** Such as http://127.0.0.1:7080. */
  url: string;
  /** The Trade Desk's, for the routes under /desk. */
  token?: string;
  /** A session's name and secret, for the routes under /firm. */
  session?: string;
  secret?: string;
  tls?: TlsOptions;
}

/** A route answered with an error that is not one of the venue's rejections, such as 401 for a wrong token. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const optionsOf = shapeOf<HttpOptions>({
  url: URL_FIELD,
  token: { check: TEXT, spellings: 'deskToken' },
  session: { check: TEXT },
  secret: { check: TEXT, synonyms: 'password' },
  tls: { check: OBJECT },
});

function base64(text: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)));
}

/** The venue's HTTP routes, which /openapi.json describes. A refusal throws a RejectedError. */
export class HttpClient {
  private readonly options: HttpOptions;

  constructor(options: HttpOptions) {
    this.options = optionsOf(options, 'options');
  }

  /** A parameter that is undefined is left out, as `before` is on a first page. */
  get<Answer = unknown>(path: string, query: Record<string, string | number | undefined> = {}): Promise<Answer> {
    const search = new URLSearchParams(query as Record<string, string>);
    for (const name in query) if (query[name] === undefined) search.delete(name);
    return this.call(String(search) ? `${path}?${search}` : path);
  }

  post<Answer = unknown>(path: string, body: object = {}): Promise<Answer> {
    return this.call(path, JSON.stringify(body));
  }

  private async call<Answer>(path: string, body?: string): Promise<Answer> {
    const { url, token, session, secret = '', tls } = this.options;
    TEXT(path, 'the path');
    if (!/^https?:\/\//.test(url) || !URL.canParse(url))
      throw new ConnectionError(`${JSON.stringify(url)} is not an address, such as http://127.0.0.1:7080`);
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(session && path.startsWith('/firm/') && { authorization: `Basic ${base64(`${session}:${secret}`)}` }),
      ...(body && { 'content-type': 'application/json' }),
    };
    const response = await ask(new URL(path, url), { method: body ? 'POST' : 'GET', headers, body }, tls).catch(
      (error: Error) => {
        const { code, message } = (error.cause ?? error) as Error & { code?: string };
        throw new ConnectionError(`${url}: ${code === 'ECONNREFUSED' ? 'no server is listening' : message}`);
      },
    );
    const answer: unknown = await response.json().catch(() => ({ text: `${url} did not answer in JSON` }));
    if (response.ok) return answer as Answer;
    const { reason, text = response.statusText } = answer as Partial<Rejected>;
    throw reason ? new RejectedError({ reason, text }) : new HttpError(response.status, text);
  }
}
