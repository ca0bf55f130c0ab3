import type { Stage } from '../stage/stage.ts';
import type { Setting } from '../stage/venue.ts';

/** A count of the full load, at the scale that is being played. It is never less than one. */
export type Size = (full: number) => number;

export interface Plan extends Setting {
  /** Sets the load up, and plays it inside `stage.timed`. It throws unless the venue did what the load says. */
  play(stage: Stage): Promise<void>;
}

export type Load = (size: Size) => Plan;
