/** The two ends of a promise. */
export interface Waiter<T> {
  resolve(value: T): void;
  reject(error: Error): void;
}

/** Pings that have not had their pong. Each is sent again on a new connection. */
export class Pings {
  private readonly waiting = new Map<number, Waiter<void>>();
  private readonly send: (id: number) => void;
  private lastId = 0;

  constructor(send: (id: number) => void) {
    this.send = send;
  }

  ping(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, { resolve, reject });
      this.send(this.lastId);
    });
  }

  pong(id: number): void {
    this.waiting.get(id)?.resolve();
    this.waiting.delete(id);
  }

  resend(): void {
    for (const id of this.waiting.keys()) this.send(id);
  }

  fail(error: Error): void {
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }
}
