import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { legwork, scratchFolder } from '../../../../test/support/processes.ts';
import { story } from '../../../../test/support/story.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { playAll, runCase } from '../../src/scenario/run.ts';

const START = 'at 2026-03-16 09:00';

function run(files, ...options) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return legwork(['run', '.', ...options], { cwd });
}

/** Commands, then an expectation that holds, then ones that are each wrong in one way. */
const EXPECTATIONS = [
  ['A buy a0 X 1@1.005', 'rejected TICK', 'rejected LIMIT_CHECK'],
  [
    'A create S -1 X +1 Y',
    'created BULL_CALL_VERTICAL count=1 inverted',
    'created BULL_CALL_VERTICAL count=1',
    'created BULL_CALL_VERTICAL count=2 inverted',
    'created BOX count=1 inverted',
    'exists count=1 inverted',
  ],
  ['B create T +1 X -1 Y', 'exists count=0', 'exists count=1', 'exists count=0 inverted', 'rejected QUOTA'],
  ['', 'legs S +1 X -1 Y', 'legs S -1 Y +1 X', 'legs S +1 X -2 Y'],
  ['A buy a1 S 6@1.20', 'fills A a1 1@1.2 3@1.20', 'fills A a1 4@1.21', 'fills A a1 3@1.20', 'fills A a1 none'],
  ['', 'legfills A a1 Y 4@0.90', 'legfills A a1 X 4@0.90', 'legfills A a1 Y none'],
  ['', 'cleared A a1 X 4@2.10', 'cleared A a1 X 5@2.10', 'cleared A a1 Y 4@2.10'],
  ['', 'order A a1 open 2', 'order A a1 open 6', 'order A a1 filled', 'order A a1 canceled', 'order A a0 canceled'],
  ['', 'book X 10@2.00 6@2.10', 'book X 10@2.00 10@2.10', 'book X - 6@2.10'],
  ['', 'implied S 1.00 -', 'implied S 1.00 1.20', 'implied S - -', 'implied X - -'],
  ['', 'tape X 4@2.10:spread', 'tape X 4@2.10', 'tape X 4@2.10:block', 'tape X none'],
  ['A cancel a1', 'order A a1 canceled', 'order A a1 filled'],
  ['A buy a2 J 3@market', 'rfq J 3', 'rfq J 4', 'rfq J none'],
  ['desk halt X', 'state X halted', 'state X trading', 'state X gone'],
  ['desk resume X\nA buy a3 X 2@2.10\nat 09:01', 'expected X 2@2.10', 'expected X 3@2.10', 'expected X none'],
  ['', 'expires J 2026-04-15', 'expires J 2026-04-16'],
  ['at 16:00', 'state S gone', 'state S closed', 'book S - -', 'implied S - -'],
];

test('every kind of expectation fails when it is wrong', async () => {
  const { stage, play } = await story(`
    list X=IBYO/M6.260515.C180 Y=IBYO/M6.260515.C182 J=VX/J6
    MM quote X 10@2.00 10@2.10
    MM quote Y 4@0.90 10@1.00`);
  for (const [commands, right, ...wrong] of EXPECTATIONS) {
    await play(`${commands}\n> ${right}`);
    for (const text of wrong) {
      const failures = await playAll(stage, parseScenario(`> ${text}`, 'wrong')[0].steps);
      expect(failures, text).toMatchObject([{ expected: expect.any(String), actual: expect.any(String) }]);
    }
  }
});

test('the runner notices a spread fill whose legs do not add up, or are out of ratio', async () => {
  const { stage, witness } = await story(`
    list X=IBYO/M6.260515.C180 Y=IBYO/M6.260515.C182
    A create S +1 X -1 Y
    A buy a1 S 2@0
    A sell a2 S 2@0`);
  expect(stage.unbalancedFills()).toEqual([]);
  const [first, second] = witness.fills('A', 'legFill');
  const { price } = first;
  first.price = '777.00';
  expect(stage.unbalancedFills()).toHaveLength(1);
  Object.assign(first, { price, quantity: 1 });
  second.quantity = 1;
  expect(stage.unbalancedFills()).toHaveLength(1);
});

test('a failure is printed with its file, line and values, and cases are counted', async () => {
  const files = {
    'a.scenario': `${START}\nlist J=VX/J6\ncase right\n> book J - -\ncase wrong\nA buy a1 J 1@20\n> book J 2@20 -`,
    'b.scenario': `${START}\nlist J=VX/J6\nA buy a1 J 1@20.01\n> book J 9@9 -`,
  };
  const { code, stdout } = await run(files);
  expect(code).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'a.scenario:7: > book J 2@20 -',
    '  in case:  wrong',
    '  expected: 2@20.00 -',
    '  actual:   1@20.00 -',
    'b.scenario:3: A buy a1 J 1@20.01',
    '  in case:  b.scenario',
    '  expected: accepted',
    expect.stringMatching(/^ {2}actual: {3}rejected TICK \(.*0\.05/),
    '1 passed, 2 failed',
    '',
  ]);
  expect(JSON.parse((await run(files, '--json')).stdout)).toMatchObject({
    passed: 1,
    failed: 2,
    failures: [{ file: 'a.scenario', line: 7 }, { line: 3 }],
  });
});

test.each([
  ['A buy a1 J 1@1,25', '"1,25" is not a price'],
  ['A buy a1 J 1@1.25 gtc ioc', '"ioc" does not go with'],
  ['A buy a1 J 1.5@1.25', 'is not a quantity at a price'],
  ['buy a1 J 1@1.25', 'a firm comes before buy'],
  ['A cancel a1 a2', '"a2" is left over'],
  ['A create S +1 X -1', 'legs are pairs'],
  ['at 2026-02-30 09:00', '2026-02-30'],
  ['at 03/04/2026 09:00', '03/04/2026'],
  ['> rejected TICKS', '"TICKS" is not a reject code'],
  ['> fills A a1', 'is missing'],
  ['> filled A a1', '"filled" is not one of'],
  ['case caf\ufffd', 'not in UTF-8'],
])('the line %s cannot be read', async (text, cause) => {
  const [each] = parseScenario(`${START}\n\n${text}`, 'x');
  expect(await runCase(each)).toEqual([{ line: 3, text, cause: expect.stringContaining(cause) }]);
});

test('a scenario reads as an editor saved it, with typeset spaces and minus signs', async () => {
  const lines = [START, 'case a\u00a0story', '\tlist T=VXT/J6 # TAS', 'A buy a1 T\u00a01@−0.02', '>book T 1@-0.02 –'];
  const text = Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le');
  expect(await run({ 'a.scenario': text })).toMatchObject({ code: 0, stdout: '1 passed, 0 failed\n' });
});

test("a chain's crossed or off-tick quote is left out and mentioned, and its expired series is left out", async () => {
  const { code, stderr } = await run({
    'chain.csv': `Calls,Bid,Ask,Puts,Bid,Ask
      SPXW260313C05000000,1,2,SPXW260313P05000000,1,2
      SPXW260320C05000000,2.10,2.00,SPXW260320P05000000,0,0.05
      SPXW260320C05100000,3.05,3.20,SPXW260320P05100000,1.10,1.20`,
    'a.scenario': `${START}
      chain chain.csv
      > book SPXW260320C05000000 - -
      > book SPXW260320P05000000 - 10@0.05
      > book SPXW260320P05100000 10@1.10 10@1.20
      A buy a1 SPXW260313C05000000 1@1
      > rejected UNKNOWN_INSTRUMENT`,
  });
  expect(code).toBe(0);
  expect(stderr).toContain('2 series left without a quote, such as SPXW260320C05000000');
});

test('a chain of other roots brings its products', async () => {
  const files = {
    'vix.csv': 'contractSymbol,bid,ask\nVIXW260325C00020500,2.11,2.17',
    'a.scenario': `${START}\nchain vix.csv\n> book VIXW260325C00020500 10@2.11 10@2.17`,
  };
  expect(await run(files)).toMatchObject({ code: 0, stdout: '1 passed, 0 failed\n' });
});
