import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  // With every dependency bundled, dist/ runs wherever it is copied, given only Node.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node26',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { eddyscope: 'src/cli/main.ts', worker: 'src/cli/worker.ts' },
      // One folder, so that any chunk finds the worker and the app by the same relative path.
      output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
  plugins: [
    {
      name: 'make-executable',
      writeBundle: ({ dir = '' }) => chmodSync(join(dir, 'eddyscope.mjs'), 0o755),
    },
  ],
});
