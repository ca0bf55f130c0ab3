import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath, SetupError } from '@legwork/config';
import { freePort, Program, scratchFolder } from '@legwork/harness';
import { isIsolated } from './namespace.ts';

function compile(program: string): void {
  const source = packagePath('apps', 'bench', 'src', 'fix', 'acceptor.cpp');
  try {
    execFileSync('g++', ['-std=c++14', '-O2', '-Wno-deprecated', source, '-o', program, '-lquickfix']);
  } catch {
    throw new SetupError('the yardstick could not be compiled; on Debian, apt-get install g++ libquickfix-dev');
  }
}

/** Returns its address. It validates nothing and logs nothing, which is QuickFIX at its quickest. */
export async function startQuickFix(compId: string, sessions: readonly string[]): Promise<string> {
  if (!isIsolated()) throw new Error('QuickFIX listens on every interface, so it runs only in a namespace');
  const [folder, port] = [scratchFolder(), await freePort()];
  const [program, settings] = [join(folder, 'acceptor'), join(folder, 'acceptor.cfg')];
  compile(program);
  const lines = [
    ...['[DEFAULT]', 'ConnectionType=acceptor', `SocketAcceptPort=${port}`, 'SocketNodelay=Y'],
    ...['BeginString=FIX.4.4', `SenderCompID=${compId}`, 'StartTime=00:00:00', 'EndTime=00:00:00'],
    ...['UseDataDictionary=N', `FileStorePath=${join(folder, 'store')}`],
    ...sessions.flatMap((name) => ['[SESSION]', `TargetCompID=${name}`]),
  ];
  writeFileSync(settings, `${lines.join('\n')}\n`);
  await new Program(program, [settings]).line(/^listening/);
  return `tcp://127.0.0.1:${port}`;
}
