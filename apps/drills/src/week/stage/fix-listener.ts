import { type FixOptions, FixWitness, type HeardFix } from '@legwork/harness';

/** A FIX session that keeps its application messages. */
export class FixListener extends FixWitness {
  readonly heard: HeardFix[] = [];

  constructor(options: FixOptions, tph: string) {
    super(options, tph);
    this.onMessage = (message) => this.hear(message);
  }

  protected hear(message: HeardFix): void {
    this.heard.push(message);
  }
}
