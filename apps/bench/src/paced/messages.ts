/** One connection's worth of requests, to be sent at a steady rate. */
export interface Round {
  url: string;
  /** A login, and how the message starts that says it is done. An echo server needs none. */
  greeting?: { bytes: Uint8Array; answer: Uint8Array };
  bytes: Uint8Array;
  /** Where each request ends. */
  ends: Int32Array;
  perSecond: number;
  /** How many numbered messages the requests cause. */
  replies: number;
}

export interface Sending extends Pick<Round, 'bytes' | 'ends' | 'perSecond'> {
  /** Of the socket. */
  descriptor: number;
  /** When the first request is due. */
  startMs: number;
}

export interface Heard {
  /** As `nowMs` gives it, and by the calendar. */
  startMs: number;
  startedAt: number;
  bytes: Uint8Array;
  /** When each numbered message came. */
  arrivalsMs: Float64Array;
}

/** On a clock that all threads share. */
export function nowMs(): number {
  return performance.timeOrigin + performance.now();
}
