import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the build runs from any folder of any static host.
  base: './',
  plugins: [svelte()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    // Plotly is one large file, and is loaded only when the first graph is drawn.
    chunkSizeWarningLimit: 5000,
  },
});
