// Oxlint has ESLint's rules under the same names, and runs them many times faster.
import { COMMON_RULES } from './scripts/lint-rules.js';

/** In a module, the first two forbid only syntax errors. The third is an old name, and is off. */
const NEEDLESS = ['no-dupe-args', 'no-octal', 'no-new-symbol'];

const toOverride = ({ files = ['**'], rules = {} }) => ({
  files,
  rules: Object.fromEntries(Object.entries(rules).filter(([name]) => !NEEDLESS.includes(name))),
});

export default {
  plugins: ['typescript'],
  categories: { correctness: 'off' },
  options: { typeAware: true },
  env: { builtin: true, browser: true, node: true },
  ignorePatterns: ['**/*.svelte'],
  overrides: [
    ...COMMON_RULES.map(toOverride),
    {
      files: ['src/**/*.ts'],
      excludeFiles: ['src/core/signal/kernel/assembly/**', 'src/cli/**', '**/*.svelte.ts'],
      rules: {
        'typescript/no-floating-promises': 'error',
        'typescript/no-misused-promises': 'error',
      },
    },
    // An assertion that is not awaited cannot fail its test.
    { files: ['test/**/*.ts'], rules: { 'typescript/no-floating-promises': 'error' } },
  ],
};
