type Listener = (...values: never[]) => void;

/** Typed events, for Node and browsers alike. `Events` maps each name to its listener's arguments. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  private readonly listeners = new Map<keyof Events, readonly Listener[]>();

  /** Returns the way to stop listening. */
  on<Name extends keyof Events>(name: Name, listener: (...values: Events[Name]) => void): () => void {
    const added = listener as unknown as Listener;
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), added]);
    return () => void this.listeners.set(name, this.listeners.get(name)?.filter((other) => other !== added) ?? []);
  }

  /** The next such event that `matches`. */
  next<Name extends keyof Events>(
    name: Name,
    matches?: (...values: Events[Name]) => boolean,
  ): Promise<Events[Name][0]> {
    return new Promise((resolve) => {
      const stop = this.on(name, (...values) => {
        if (matches && !matches(...values)) return;
        stop();
        resolve(values[0]);
      });
    });
  }

  protected isHeard(name: keyof Events): boolean {
    return Boolean(this.listeners.get(name)?.length);
  }

  /** A listener that throws is reported as an uncaught error, and does not keep later messages from being read. */
  protected emit<Name extends keyof Events>(name: Name, ...values: Events[Name]): void {
    for (const listener of this.listeners.get(name) ?? []) {
      try {
        listener(...(values as unknown[] as never[]));
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
