/** LEGWORK_SEEDS=200 runs that many seeds of each random flow. */
export const SEEDS = Array.from({ length: Number(process.env.LEGWORK_SEEDS ?? 1) }, (_, index) => index + 1);
