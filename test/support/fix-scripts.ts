// Plays QuickFIX's acceptance scripts. A line that starts with I is sent, one with E is expected, and one with i or e
// opens or closes a connection. A script with two connections numbers them, as in `I2,`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { fixTime, rawFix } from '../../packages/harness/src/connections/raw-fix.ts';
import { REFERENCE_DATA } from './needs.ts';

const STEP_MS = 250;

function readScript(folder, file) {
  const lines = readFileSync(join(folder, file), 'latin1').replaceAll('\x01', '|').split(/\r?\n/);
  const steps = lines.flatMap((line) => {
    const [, action, connection = '1', text] = /^([IEie])(?:(\d),)?(.*)/.exec(line) ?? [];
    return action ? { action, connection, text: text.trim() } : [];
  });
  const isSessionOnly = steps.every(({ text }) => !/(^|\|)35=(?![0-5A]\|)/.test(text));
  return { name: file.replace('.def', ''), steps, isSessionOnly };
}

/** Without the reference data there is one placeholder, so that the skipped test is named. */
export function fixScripts(isSessionOnly) {
  if (!REFERENCE_DATA.isMet) return [{ name: 'each script' }];
  const folder = join(REFERENCE_DATA.path, 'fix', 'acceptance-4.4');
  const scripts = readdirSync(folder).map((file) => readScript(folder, file));
  return scripts.filter((script) => script.isSessionOnly === isSessionOnly);
}

/** A script leaves out BodyLength and CheckSum, unless it means them to be wrong. */
function bytesOf(line) {
  const now = Date.now();
  let text = line.replace(/<TIME([+-]\d+)?>/g, (_, seconds = 0) => fixTime(now + seconds * 1000));
  const [, begin, body, trailer] = /^(8=[^|]*\|)?(.*?)((?<=\|)10=\d+\|)?$/.exec(text);
  if (begin && !body.startsWith('9=')) text = `${begin}9=${body.length}|${body}${trailer ?? ''}`;
  const bytes = Buffer.from(text.replaceAll('|', '\x01'), 'latin1');
  const sum = String(bytes.reduce((total, byte) => total + byte, 0) % 256).padStart(3, '0');
  return trailer ? bytes : Buffer.concat([bytes, Buffer.from(`10=${sum}\x01`)]);
}

/** Times must be there, with any value. Texts are each engine's own, and the reader has checked length and checksum. */
function compared(text = 'closed') {
  const fields = text.split('|').filter((field) => !/^($|(9|10|58)=)/.test(field));
  return fields.map((field) => field.replace(/^(52|60|122)=.*/, '$1')).sort();
}

const isUnprompted = (text) => /\|35=1\|/.test(text) || (/\|35=0\|/.test(text) && !text.includes('|112='));

/**
 * Time must have been stopped. It passes only while the script waits for something that silence brings about.
 * `settle` resolves once the acceptor has dealt with all that it has been sent, and has written its answers.
 */
export async function playScript({ steps }, url, settle) {
  const connections = new Map();
  async function hear(connection, isAfterSilence) {
    const next = connection.next();
    let isHeard = false;
    void next.then(() => (isHeard = true));
    for (let waited = 0; isAfterSilence && waited < 60_000; waited += STEP_MS) {
      await settle();
      if (isHeard) break;
      vi.advanceTimersByTime(STEP_MS);
    }
    return next;
  }

  for (const [index, { action, connection: key, text }] of steps.entries()) {
    const connection = connections.get(key);
    if (action === 'I') await connection.write(bytesOf(text));
    else if (action === 'E')
      expect(compared((await hear(connection, isUnprompted(text)))?.text), text).toEqual(compared(text));
    else if (action === 'e') {
      const before = steps[index - 1];
      expect((await hear(connection, before.action === 'E' && isUnprompted(before.text)))?.text).toBeUndefined();
    } else if (text === 'DISCONNECT') connection.cut();
    else {
      const opened = await rawFix({ url });
      onTestFinished(opened.cut);
      connections.set(key, opened);
    }
  }
}
