export interface WireEvents {
  open(): void;
  data(bytes: Uint8Array): void;
  /** Called once, also if the connection was never made. */
  close(cause: string): void;
}

/** A byte stream to the venue. */
export interface Wire {
  send(bytes: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface TlsOptions {
  /** Certificates to trust, in PEM, for a venue whose own is not publicly signed. */
  ca?: string;
}

export interface HttpRequest {
  method: string;
  headers: Record<string, string>;
  body: string | undefined;
}

export type Ask = (url: URL, request: HttpRequest, tls?: TlsOptions) => Promise<Response>;

export type Dial = (url: URL, events: WireEvents, tls?: TlsOptions) => Wire;
