import type { Composer, Envelope } from '../framing/composer.ts';

/** Turns each run of numbers that a resend does not repeat into one SequenceReset-GapFill. */
export class GapFiller {
  private readonly envelope: Envelope;
  /** The first number that has been neither repeated nor filled. */
  private next: number;

  constructor(envelope: Envelope, first: number) {
    this.envelope = envelope;
    this.next = first;
  }

  /** Called just before message `number` is repeated, and at the end with the number after the last one asked for. */
  fillTo(number: number, composer: Composer, time: string): void {
    if (number > this.next) {
      composer.begin(this.envelope, '4', { number: this.next, time, firstTime: time });
      composer.text(123, 'Y').whole(36, number).end();
    }
    this.next = number + 1;
  }
}
