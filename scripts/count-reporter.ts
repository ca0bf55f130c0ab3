import type { Reporter, TestCase, TestModule } from 'vitest/node';

/** `test/support/needs.ts` puts the reason in the name of the test, or of its suite. */
function skipLines(skipped: readonly TestCase[]): string {
  const reasons = skipped.map(({ fullName }) => /\[(needs .*?)\]/.exec(fullName)?.[1] ?? 'not chosen for this run');
  return [...new Set(reasons)]
    .map((reason) => `Skipped ${reasons.filter((each) => each === reason).length}: ${reason}\n`)
    .join('');
}

/** Ends a run with one plain line. A file, a hook or a stray error that fails outside any test counts as a failure. */
export const countReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[], strayErrors: readonly unknown[]): void {
    const tests = modules.flatMap(({ children }) => [...children.allTests()]);
    const having = (state: string): TestCase[] => tests.filter((test) => test.result().state === state);
    const groups = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const broken = groups.filter((group) => group.errors().length > 0).length + strayErrors.length;
    const failed = having('failed').length + having('pending').length + broken;
    const skipped = having('skipped');
    const counts = `${having('passed').length} passed, ${failed} failed`;
    process.stdout.write(`${skipLines(skipped)}${counts}${skipped.length > 0 ? `, ${skipped.length} skipped` : ''}\n`);
  },
};
