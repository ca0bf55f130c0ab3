// Runs every guide in docs/guides. support/guide-steps.ts says how to write one.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { follow } from './support/guide-reader.ts';
import { inDocs, page } from './support/pages.ts';

test.each(readdirSync(inDocs('guides')))('a reader gets through %s', async (name) => {
  expect(await follow(page(`guides/${name}`))).toBeGreaterThan(0);
});

describe('a small guide', () => {
  const GUIDE = `# Small

~~~sh
mkdir work
cd work
echo "made in process $$"
~~~

~~~text
made in process …
~~~

~~~js
// greet.mjs
console.log('hello');
~~~

~~~sh
node greet.mjs | cat
~~~

~~~text
hello
~~~

~~~sh terminal=2 running
node -e "process.on('SIGINT', () => process.exit(0)); console.log('up\\nand on'); setInterval(() => {}, 1e6)"
~~~

~~~text
up
~~~

~~~text terminal=2
and on
~~~

<!-- ctrl-c terminal=2 -->
`.replaceAll('~~~', '```');
  const END = '<!-- ctrl-c terminal=2 -->\n';

  test('passes as it is', async () => {
    expect(await follow(GUIDE)).toBe(6);
  });

  test.each([
    ['a command that fails silently, before the last', 'cd work', 'false', /^line 3: a command failed with 1/],
    ['a package that is not there', 'cd work', 'npm install --global no.tgz', /^line 3: .*there is no no.tgz/s],
    ['a program that fails in a pipe', "'hello');", "'hello'); process.exit(3);", /^line 18: a command failed with 3/],
    ['a program that nothing runs', 'node greet.mjs', 'echo hello', /^line 13: nothing runs greet.mjs/],
    ['a wrong output', '\nhello\n', '\nhullo\n', /^line 18: the guide shows:\nhullo/],
    ['a wrong output beside a part that varies', 'in process …', 'by process …', /^line 3: the guide shows/],
    ['output that it leaves out', "'hello');", "'hello\\nagain');", /^line 18: the guide shows/],
    ['a wrong first output of a running command', '\nup\n', '\ndown\n', /^line 26: the guide shows/],
    ['a wrong later output of a running command', '\nand on\n', '\nand off\n', /^line 34: the guide shows/],
    ['a running command that does not start', 'node -e', 'false; node -e', /^line 26: a command failed with 1/],
    ['a running command that stops badly', 'exit(0)', 'exit(4)', /^line 38: a command failed with 4/],
    ['a running command that is never stopped', END, '', /never stops the command in terminal 2/],
    ['output with no command', END, `${END}\n\`\`\`text\nstray\n\`\`\`\n`, /^line 40: no command prints/],
    ['a block in another language', '```sh\nmkdir', '```console\nmkdir', /^line 3: the test does not run/],
    ['a block with no language', '```sh\nmkdir', '```\nmkdir', /^line 3: the test does not run/],
    ['an indented block', END, `${END}\n    true\n`, /^line 40: the test does not run/],
    ['a block in a list', END, `${END}\n- Run:\n  \`\`\`sh\n  true\n  \`\`\`\n`, /^line 41: the test does not run/],
    ['misspelt markup', 'running', 'runing', /^line 26: "runing" means nothing/],
  ])('fails with %s', async (_, from, to, fault) => {
    await expect(follow(GUIDE.replace(from, to))).rejects.toThrow(fault);
  });
});
