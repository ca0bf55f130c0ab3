import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FILE_LIMITS, hashSecret, newSecret, readStandardInput, SetupError, USUAL_FIX_PORT } from '@legwork/config';
import type { Preset } from '@legwork/rules';
import { SPX_SAFEGUARDS, VX_SAFEGUARDS } from '@legwork/rules';
import type { Command } from 'commander';
import { LEGWORK } from '../invocation.ts';
import { say, sayJson } from '../output.ts';
import { addCommand } from './options.ts';

export const VENUE_FILE = 'venue.yaml';
export const SECRETS_FILE = 'secrets.env';
const SHORTEST_SECRET = 12;

function lines(parameters: Preset): string {
  return Object.entries(parameters)
    .map(([name, value]) => `    ${name}: ${value}`)
    .join('\n');
}

function venueFile(
  hash: Record<'desk' | 'viewer' | 'alpha' | 'alphaCopy' | 'alphaFix' | 'beta' | 'clearing', string>,
): string {
  return `# A Legwork venue. Edits take effect at the next start. docs/venue-file.md has every key.
version: 1
name: legwork

# The journal and its snapshots. Paths are relative to this file.
data: data
retention_days: 30

host: 127.0.0.1
order_port: 7001
feed_port: 7002
http_port: 7080

# FIX 4.4 and 4.2. Without fix_port, there is no FIX listener.
fix_port: ${USUAL_FIX_PORT}
comp_id: LEGWORK

# A host other than loopback needs either tls or allow_plaintext.
# tls: { cert: cert.pem, key: key.pem }
# allow_plaintext: true

# This file holds hashes, never secrets. \`legwork secret\` makes a secret and its hash.
desk_token_hash: ${hash.desk}
# More tokens for the Trade Desk. Give each person one, so that the audit trail says who acted.
desk_tokens:
  viewer:
    token_hash: ${hash.viewer}
    read_only: true

# A product starts from the preset with the same name. docs/products.md has every parameter.
products:
  VX:
    # The next nine months and their 1:1 calendar spreads, which roll by themselves.
    list_months: 9
    list_calendars: true
    # The safeguards of CFE's 2022 rulebook. For its hours too, add \`preset: VX2022\`.
${lines(VX_SAFEGUARDS)}
  # Mini VX, whose preset has all of those:
  # VXM: { list_months: 9 }
  SPX:
    # \`legwork serve --chain FILE\` lists a Cboe download. Series can also be named here.
    contracts: []
    quota_per_tph: 5000
    quota_per_efid: 2500
${lines(SPX_SAFEGUARDS)}
    # To trade round the clock, as a test venue may want to:
    # hours: continuous

# Each firm is a Trading Privilege Holder, with its executing firm ids and its sessions.
firms:
  ALPHA:
    efids: [ALPHA1, ALPHA2]
    limits:
      max_order_size: 10000
    sessions:
      alpha:
        secret_hash: ${hash.alpha}
        # Which orders are cancelled when the connection ends: day, all or none.
        cancel_on_disconnect: day
      alpha-copy:
        role: drop_copy
        secret_hash: ${hash.alphaCopy}
      # Its name is its SenderCompID. \`legwork fix-config alpha-fix\` prints its settings for QuickFIX.
      alpha-fix:
        fix: '4.4'
        secret_hash: ${hash.alphaFix}
        # For an engine that sends no secret, list its addresses in place of secret_hash:
        # allow_from: [127.0.0.1, 10.1.2.0/24]
        # The sequence numbers start again each day at this time.
        reset_time: 22:00 UTC
  BETA:
    efids: [BETA1]
    sessions:
      beta:
        secret_hash: ${hash.beta}

# Read-only sessions that receive every firm's clearing records.
clearing_sessions:
  clearing:
    secret_hash: ${hash.clearing}
`;
}

function init(target = '.'): void {
  const file = /\.ya?ml$/.test(target) ? target : join(target, VENUE_FILE);
  const secretsFile = join(dirname(file), SECRETS_FILE);
  const existing = [file, secretsFile].find((path) => existsSync(path));
  if (existing) throw new SetupError(`${existing} already exists, and was left as it is; name another folder`);
  const [desk, alpha, alphaCopy, beta, clearing] = [newSecret(), newSecret(), newSecret(), newSecret(), newSecret()];
  const [alphaFix, viewer] = [newSecret(), newSecret()];
  const secrets = `# The only copy of these secrets. Hand each to its owner, and keep this file out of version control.
# \`legwork trade\` and \`legwork desk\` read them from here, when they are run in this folder.
LEGWORK_DESK_TOKEN=${desk.secret}
LEGWORK_DESK_TOKEN_VIEWER=${viewer.secret}
LEGWORK_SESSION=alpha
LEGWORK_SECRET=${alpha.secret}
LEGWORK_SECRET_ALPHA_COPY=${alphaCopy.secret}
LEGWORK_SECRET_ALPHA_FIX=${alphaFix.secret}
LEGWORK_SECRET_BETA=${beta.secret}
LEGWORK_SECRET_CLEARING=${clearing.secret}
`;
  mkdirSync(dirname(file), { recursive: true });
  const ignoreFile = join(dirname(file), '.gitignore');
  if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, `/${SECRETS_FILE}\n/data/\n`);
  writeFileSync(secretsFile, secrets, { flag: 'wx', mode: 0o600 });
  writeFileSync(
    file,
    venueFile({
      desk: desk.hash,
      viewer: viewer.hash,
      alpha: alpha.hash,
      alphaCopy: alphaCopy.hash,
      alphaFix: alphaFix.hash,
      beta: beta.hash,
      clearing: clearing.hash,
    }),
    { flag: 'wx' },
  );
  say(
    `Wrote ${file}, and its secrets to ${secretsFile}.\nRun it with: ${LEGWORK} serve --venue ${file}\nIn the venue file's folder, the commands \`trade\`, \`watch\` and \`desk\` then need no options.`,
  );
}

function secret({ stdin, json }: { stdin?: boolean; json?: boolean }): void {
  const chosen = stdin ? readStandardInput(FILE_LIMITS.secret).replace(/\n$/, '') : undefined;
  if (chosen !== undefined && chosen.length < SHORTEST_SECRET)
    throw new SetupError(`a secret needs at least ${SHORTEST_SECRET} characters, not ${chosen.length}`);
  const made = chosen === undefined ? newSecret() : { hash: hashSecret(chosen) };
  if (json) sayJson(made);
  else for (const [name, value] of Object.entries(made)) say(`${name}: ${value}`);
}

export function addInit(program: Command): void {
  addCommand(
    program,
    'init [folder]',
    'Write venue.yaml, with comments, and secrets.env, with fresh secrets',
    'init my-venue',
  ).action(init);
  addCommand(program, 'secret', 'Make a secret, and print it with the hash that goes in a venue file', 'secret')
    .option('--stdin', 'hash a secret of your own, read from standard input')
    .option('--json', 'print JSON')
    .action(secret);
}
