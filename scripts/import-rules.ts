// What may import what. docs/architecture.md says what each workspace and floor holds.

export interface ImportRules {
  workspaces: string[];
  /** Workspaces that it may name only in an `import type`, so that none of their code is bundled with it. */
  typesOf?: string[];
  /** The only libraries that it may import, Node's own included. Without this, it may import any. */
  libraries?: string[];
  /** Its folders and loose files, lowest first. Each imports only from floors below its own. */
  floors?: string[][];
}

const PACKAGES = ['protocol', 'rules', 'engine', 'journal', 'quota', 'client', 'config', 'fix'];

export const IMPORT_RULES: Record<string, ImportRules> = {
  'packages/protocol': { workspaces: [], libraries: [] },
  'packages/rules': {
    workspaces: ['protocol'],
    libraries: ['luxon'],
    floors: [
      ['values'],
      ['products'],
      ['calendar'],
      ['contracts'],
      ['spreads'],
      ['prices'],
      ['options'],
      ['explain', 'negotiated.ts'],
      ['index.ts'],
    ],
  },
  'packages/engine': {
    workspaces: ['protocol', 'rules'],
    libraries: [],
    floors: [
      ['assert.ts', 'random.ts', 'revision.ts'],
      ['wire'],
      ['state'],
      ['events'],
      ['venue.ts'],
      ['matching'],
      ['checks'],
      ['instruments'],
      ['orders', 'negotiated'],
      ['commands', 'day'],
      ['desk', 'fix'],
      ['scheduling', 'snapshot'],
      ['engine.ts'],
      ['index.ts'],
    ],
  },
  'packages/fix': { workspaces: [], libraries: [], floors: [['framing'], ['dictionary'], ['session'], ['index.ts']] },
  'packages/journal': { workspaces: [] },
  'packages/quota': { workspaces: ['protocol'] },
  'packages/client': { workspaces: ['protocol'] },
  'packages/config': { workspaces: ['protocol', 'rules'] },
  'packages/harness': { workspaces: PACKAGES },
  'apps/exchange': { workspaces: PACKAGES },
  'apps/cli': { workspaces: [...PACKAGES, 'exchange'] },
  'apps/console': { workspaces: ['client', 'protocol', 'rules'], typesOf: ['exchange'] },
  'apps/bench': { workspaces: [...PACKAGES, 'harness', 'exchange'] },
  'apps/drills': { workspaces: [...PACKAGES, 'harness', 'exchange', 'cli'] },
};
