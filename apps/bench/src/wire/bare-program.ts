import { packagePath } from '@legwork/config';
import { Program } from '@legwork/harness';

export class BareServer extends Program {
  constructor(...args: string[]) {
    super(process.execPath, [packagePath('apps', 'bench', 'dist', 'bare.js'), ...args]);
  }

  /** What follows `name` on the first such line, from the line numbered `from` on. */
  async said(name: string, from = 0): Promise<string> {
    return (await this.line(new RegExp(`^${name} `), from)).slice(name.length + 1);
  }

  async cpuMicros(): Promise<number> {
    const said = this.said('cpu', this.lines.length);
    this.child.kill('SIGUSR2');
    return Number(await said);
  }
}
