import type { Reporter, TestModule } from 'vitest/node';

/** Ends a run with one plain line. A file, a hook or a stray error that fails outside any test counts as a failure. */
export const countReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[], strayErrors: readonly unknown[]): void {
    const states = modules.flatMap(({ children }) => [...children.allTests()].map((test) => test.result().state));
    const count = (wanted: string): number => states.filter((state) => state === wanted).length;
    const groups = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const broken = groups.filter((group) => group.errors().length > 0).length + strayErrors.length;
    const failed = count('failed') + count('pending') + broken;
    const skipped = count('skipped');
    process.stdout.write(`${count('passed')} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}\n`);
  },
};
