import { randomInt } from 'node:crypto';
import { countOption } from '@legwork/harness';
import type { Command } from 'commander';
import { reportAudit } from '../audit/findings.ts';
import type { Size } from './day.ts';
import { playWeek } from './play.ts';

async function week({ seed, json, ...size }: Size & { seed: number; json?: boolean }): Promise<void> {
  const { figures, reached, faults } = await playWeek(seed, size, json ? undefined : console.log);
  reportAudit({ faults }, { seed, ...figures, ...reached }, json);
}

export function addWeek(program: Command): void {
  program
    .command('week')
    .description('Trade for five days with busts, adjustments, limits and kills, and check that every record agrees')
    .option('--requests <count>', 'the least that the firms send in the week', countOption, 20_000)
    .option('--corrections <count>', 'the least busts and adjustments that the desk asks for', countOption, 400)
    .option('--kills <count>', 'how many times to kill the server while it trades, besides each night', countOption, 10)
    .option('--seed <number>', 'for the choices of the firms and the desk', countOption, randomInt(1, 2 ** 31))
    .option('--json', 'print a line of JSON')
    .action(week);
}
