/**
 * Names this engine's behaviour in every batch and snapshot. Once a revision is released, any change to the events
 * that a command causes needs the next one. docs/architecture.md has the steps.
 */
export const REVISION = 2;
