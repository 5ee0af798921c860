import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const NODE = { group: ['node:*'], message: 'Only src/cli runs under Node.' };
const SVELTE = { group: ['svelte', 'svelte/*'], message: 'Only src/ui uses Svelte.' };
const GRAPHICS = { group: ['three', 'three/*', 'plotly*'], message: 'Only src/viz draws.' };
const FORBIDDEN_PACKAGES = {
  core: [NODE, SVELTE, GRAPHICS],
  viz: [NODE, SVELTE],
  workers: [NODE, SVELTE, GRAPHICS],
  ui: [NODE, GRAPHICS],
  cli: [SVELTE, GRAPHICS],
};

const HOST_GLOBALS = ['window', 'document', 'navigator', 'self', 'fetch', 'Worker', 'process'];

/** The rules for all code. Oxlint applies them to modules, and ESLint to components. */
export const COMMON_RULES = defineConfig(
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['src/**', 'scripts/**/*.ts', 'bench/**/*.ts'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.entries(FORBIDDEN_PACKAGES).map(([layer, patterns]) => ({
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })),
  { files: ['src/core/**'], rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
