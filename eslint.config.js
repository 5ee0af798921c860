// What Oxlint cannot check: Svelte, the order of folders, and cycles that pass through import().
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import * as importsParser from './scripts/imports-parser.js';
import { COMMON_RULES } from './scripts/lint-rules.js';

/** The folders of src/ that each layer may import, besides itself. */
const LAYERS = {
  core: [],
  viz: ['core'],
  workers: ['core'],
  ui: ['core', 'viz', 'workers'],
  cli: ['core'],
};

/** The folders of src/core. Each may import only those before it. */
const CORE_ORDER = [
  'model',
  'geometry',
  'store',
  'signal',
  'jobs',
  'sampling',
  'formats',
  'derived',
  'import',
  'volume',
  'explore',
  'analysis',
  'acoustics',
  'modes',
  'wavenumber',
  'compare',
  'audio',
  'export',
  'project',
];

/** The folders of src/ui, likewise. */
const UI_ORDER = [
  'styles',
  'controls',
  'services',
  'session',
  'state',
  'data',
  'storage',
  'install',
  'jobs',
  'project',
  'scene',
  'reading',
  'calculate',
  'why',
  'modes',
  'compare',
  'hot-spots',
  'graphs',
  'listen',
  'viewer',
  'output',
  'view',
  'welcome',
  'share',
  'commands',
  'tree',
  'inspector',
  'stage',
  'shell',
];

/** These list the modules of later folders, and so may import any. */
const LISTS = ['src/ui/why/actions.ts', 'src/core/jobs/tasks.ts', 'src/core/analysis/registry.ts'];

const CORE_EXCEPTIONS = {
  // The type that says where a dataset's values are stored.
  model: ['store/matrix.ts'],
  // A case's listeners are suggested in the words of the setting that reads them.
  formats: ['acoustics/observers/list.ts'],
};

const LAYER_ZONES = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: `src/${layer}`,
  from: 'src',
  except: [layer, ...allowed],
  message: 'Imports run one way: ui -> viz, workers -> core, and cli -> core.',
}));

const inOrder = (layer, order, exceptions = {}) =>
  order.map((folder, at) => ({
    target: `src/${layer}/${folder}`,
    from: `src/${layer}`,
    except: [...order.slice(0, at + 1), ...(exceptions[folder] ?? [])],
    message: `A folder of src/${layer} imports only those before it in eslint.config.js.`,
  }));

const FOLDER_ZONES = [...inOrder('core', CORE_ORDER, CORE_EXCEPTIONS), ...inOrder('ui', UI_ORDER)];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report', '**/*.generated.ts']),
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.ts'], languageOptions: { parser: importsParser } },
  { files: ['src/ui/**/*.ts'], languageOptions: { parser: ts.parser } },
  { files: ['**/*.svelte'], extends: [COMMON_RULES] },
  {
    files: ['src/ui/**'],
    extends: [svelte.configs.recommended],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers': {
        [`${import.meta.dirname}/scripts/imports-parser.js`]: ['.ts', '.svelte'],
      },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...LAYER_ZONES, ...FOLDER_ZONES] }],
    },
  },
  {
    files: LISTS,
    rules: { 'import-x/no-restricted-paths': ['error', { zones: LAYER_ZONES }] },
  },
);
