// Reads a guide as the steps that its reader takes. A rendered page shows none of the markup:
//
//   ```sh                        Commands that must succeed, and print what the `text` block after them shows. With no
//                                such block they must print nothing. Terminal 1 starts in a clone, and the others in ~.
//   ```sh terminal=2 running     The same in another terminal, and left running. Its `text` block is waited for.
//   ```text terminal=2           What the command that is running there prints next.
//   <!-- ctrl-c terminal=2 -->   Stops that command.
//   ```js, or another language   A file, saved in terminal 1's folder. Its first line is a comment with its name.
//
// Any other block is an error. guide-output.ts says how to mark output that varies.

const PARTS = /^```([^\n]*)\n(.*?)^```$|^<!-- (.*?) -->$|^[ >]*(?:```|~~~|<!--|<pre)|(?<=\n\n)(?: {4}|\t)/gms;
const FILE_NAME = /^(?:\/\/|#) ([\w-]+\.[\w.]+)\n/;

export function faultAt(line, cause) {
  return new Error(`line ${line}: ${cause}`);
}

function blockOf(match) {
  const [, fence, body = '', comment] = match;
  const line = match.input.slice(0, match.index).split('\n').length;
  const [kind, ...words] = (fence ?? comment ?? '').split(' ');
  const unknown = words.find((word) => !/^(terminal=\d|running)$/.test(word));
  if (unknown) throw faultAt(line, `"${unknown}" means nothing to the test`);
  const terminal = words.find((word) => word.startsWith('terminal='))?.at(-1);
  return { kind, line, body, terminal, isRunning: words.includes('running') };
}

function stepOf({ kind, line, body, terminal, isRunning }, before, later) {
  const step = { line, terminal: terminal ?? '1' };
  if (kind === 'sh') {
    const shown = later[0]?.kind === 'text' && !later[0].terminal ? later[0].body : '';
    if (isRunning && !shown) throw faultAt(line, 'a command that is left running must show a line to wait for');
    return { ...step, action: isRunning ? 'start' : 'run', commands: body, shown };
  }
  if (kind === 'text') {
    if (terminal) return { ...step, action: 'read', shown: body };
    if (before?.kind !== 'sh') throw faultAt(line, 'no command prints this output');
    return [];
  }
  if (kind === 'ctrl-c') return { ...step, action: 'interrupt' };
  const name = FILE_NAME.exec(body)?.[1];
  if (!name) throw faultAt(line, 'the test does not run this kind of block');
  if (!later.some((block) => block.kind !== 'text' && block.body.split(/[^\w.-]/).includes(name)))
    throw faultAt(line, `nothing runs ${name}`);
  return { ...step, action: 'save', name, body };
}

export function stepsOf(guide) {
  const blocks = [...guide.matchAll(PARTS)].map(blockOf);
  return blocks.flatMap((block, index) => stepOf(block, blocks[index - 1], blocks.slice(index + 1)));
}
