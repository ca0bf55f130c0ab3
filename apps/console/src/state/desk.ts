import { HttpClient, HttpError } from '@legwork/client';
import { failureOf, type Outcome } from '../words.ts';
import type { Answers, Status } from './desk-answers.ts';
import { DeskPage } from './desk-page.ts';
import { Readings } from './readings.ts';

const POLL_MS = 1000;

/** The Trade Desk's routes. The venue's status is polled for as long as the page holds a good token. */
export class Desk {
  status: Status | undefined;
  page: DeskPage;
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
    this.page = this.newPage();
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
    this.status = undefined;
    this.trouble = undefined;
    this.readings = new Readings();
    this.page = this.newPage();
    this.redraw();
  }

  async ask<Route extends keyof Answers>(route: Route, query: Record<string, string>): Promise<Answers[Route]> {
    return this.client.get(`/desk/${route}`, query);
  }

  private get client(): HttpClient {
    if (!this.http) throw new Error("The desk's token is needed.");
    return this.http;
  }

  private newPage(): DeskPage {
    return new DeskPage((route, body) => this.client.post(`/desk/${route}`, body), this.redraw);
  }

  private async poll(http: HttpClient): Promise<void> {
    if (http !== this.http) return;
    try {
      const status = await http.get<Status>('/desk/status');
      if (http !== this.http) return;
      this.status = status;
      this.readings.add(status, performance.now());
      this.trouble = undefined;
    } catch (error) {
      if (http !== this.http) return;
      const isRefused = error instanceof HttpError && error.status === 401;
      if (isRefused || !this.status) this.close();
      this.trouble = failureOf(isRefused ? "That is not the desk's token." : error);
    }
    this.redraw();
    setTimeout(() => this.poll(http), POLL_MS);
  }
}
