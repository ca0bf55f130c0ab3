import { type Check, FUNCTION, oneOf } from './checks.ts';

type Listener = ((...values: never[]) => void) & { wraps?: unknown };

/** Typed events, for Node and browsers alike. `Events` maps each name to its listener's arguments. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  private readonly listeners = new Map<keyof Events, readonly Listener[]>();
  private readonly checkName: Check;

  /** A listener for any other name would never be called, and so is refused. */
  constructor(names: readonly (keyof Events & string)[]) {
    this.checkName = oneOf(names);
  }

  /** Returns the way to stop listening. */
  on<Name extends keyof Events>(name: Name, listener: (...values: Events[Name]) => void): () => void {
    this.checkName(name, 'the event');
    const added = FUNCTION(listener, 'the listener') as Listener;
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), added]);
    return () => this.off(name, listener);
  }

  /** As `on`, for the next such event only. */
  once<Name extends keyof Events>(name: Name, listener: (...values: Events[Name]) => void): () => void {
    const wrapper = (...values: Events[Name]): void => {
      stop();
      listener(...values);
    };
    const stop = this.on(name, Object.assign(wrapper, { wraps: FUNCTION(listener, 'the listener') }));
    return stop;
  }

  off<Name extends keyof Events>(name: Name, listener: (...values: Events[Name]) => void): void {
    this.checkName(name, 'the event');
    const removed = FUNCTION(listener, 'the listener');
    this.listeners.set(
      name,
      this.listeners.get(name)?.filter((other) => other !== removed && other.wraps !== removed) ?? [],
    );
  }

  /** The next such event that `matches`. */
  next<Name extends keyof Events>(
    name: Name,
    matches?: (...values: Events[Name]) => boolean,
  ): Promise<Events[Name][0]> {
    return new Promise((resolve) => {
      if (matches) FUNCTION(matches, 'matches');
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
