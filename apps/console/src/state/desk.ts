import { HttpClient, HttpError } from '@legwork/client';
import { failureOf, type Outcome } from '../words.ts';
import { Readings, type Status } from './readings.ts';

const POLL_MS = 1000;

export interface Session {
  name: string;
  tph: string;
  role: string;
  cancelOnDisconnect: string;
  hasSecret: boolean;
  connectedFrom?: string;
  fix?: string;
  allowFrom?: string[];
}

export interface Quota {
  product: string;
  tph: string;
  /** Empty for the whole TPH. */
  efid: string;
  count: number;
  quota: number;
}

export interface Firm {
  name: string;
  killed: boolean;
  creationSuspended: boolean;
  efids: { name: string; killed: boolean }[];
}

export interface Overview {
  status: Status;
  sessions: Session[];
  quotas: Quota[];
  firms: Firm[];
}

/** The Trade Desk's routes, polled for as long as the page holds a good token. */
export class Desk {
  overview: Overview | undefined;
  readings = new Readings();
  /** Why the last poll failed. */
  trouble: Outcome | undefined;
  /** From when it is given until it is refused or forgotten. Each change is followed by a redraw. */
  token: string | undefined;
  private http: HttpClient | undefined;
  private readonly url: string;
  private readonly redraw: () => void;

  constructor(url: string, redraw: () => void) {
    this.url = url;
    this.redraw = redraw;
  }

  open(token: string): void {
    this.close();
    this.token = token;
    this.http = new HttpClient({ url: this.url, token });
    void this.poll(this.http);
  }

  close(): void {
    this.token = undefined;
    this.http = undefined;
    this.overview = undefined;
    this.trouble = undefined;
    this.readings = new Readings();
    this.redraw();
  }

  async act<Answer>(action: string, body: object): Promise<Answer> {
    if (!this.http) throw new Error("The desk's token is needed.");
    return this.http.post(`/desk/${action}`, body);
  }

  private async poll(http: HttpClient): Promise<void> {
    if (http !== this.http) return;
    try {
      // By itself first, so that a wrong token counts as one failed attempt.
      const status = await http.get<Status>('/desk/status');
      const polledMs = performance.now();
      const [sessions, quotas, firms] = await Promise.all([
        http.get<Session[]>('/desk/sessions'),
        http.get<Quota[]>('/desk/quotas'),
        http.get<Firm[]>('/desk/firms'),
      ]);
      if (http !== this.http) return;
      this.overview = { status, sessions, quotas, firms };
      this.readings.add(status, polledMs);
      this.trouble = undefined;
    } catch (error) {
      if (http !== this.http) return;
      const isRefused = error instanceof HttpError && error.status === 401;
      if (isRefused || !this.overview) this.close();
      this.trouble = failureOf(isRefused ? "That is not the desk's token." : error);
    }
    this.redraw();
    setTimeout(() => this.poll(http), POLL_MS);
  }
}
