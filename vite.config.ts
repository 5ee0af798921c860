import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { MANIFEST } from './scripts/manifest.ts';
import { slimPlotly } from './scripts/slim-plotly.ts';
import { SECURITY_POLICY } from './src/cli/security-policy.ts';

const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  // Ahead of all that the page loads, since a policy binds only what follows it.
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${SECURITY_POLICY}" />`,
    ),
};

/** A link that does nothing until the page takes it out of its template. */
const plotlyPreload: Plugin = {
  name: 'plotly-preload',
  apply: 'build',
  transformIndexHtml(_, { bundle = {} }) {
    const chunk = Object.values(bundle).find(
      (output) =>
        output.type === 'chunk' && output.moduleIds.some((id) => id.includes('plotly.js')),
    );
    if (!chunk) throw new Error('Plotly is not in the build.');
    const link = { tag: 'link', attrs: { rel: 'modulepreload', href: `./${chunk.fileName}` } };
    return [
      { tag: 'template', attrs: { id: 'plotly-preload' }, children: [link], injectTo: 'head' },
    ];
  },
};

export default defineConfig({
  // Relative, so that the build runs from any folder of any static host.
  base: './',
  // Found only when a worker first asks, a library would make the dev server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/workers/**/*.worker.ts'] },
  plugins: [
    svelte(),
    securityPolicy,
    slimPlotly,
    plotlyPreload,
    VitePWA({
      manifest: MANIFEST,
      // Behind a login, the manifest is refused unless it is asked for with cookies.
      useCredentials: true,
      includeManifestIcons: false,
      injectRegister: false,
      strategies: 'injectManifest',
      srcDir: 'src/workers/offline',
      filename: 'service-worker.ts',
      injectManifest: {
        rollupFormat: 'iife',
        // Fetched in this order, so the code that a first drop needs comes before the samples.
        globPatterns: ['assets/**', '*.{html,svg}', 'icons/*', 'samples/*.{webp,zip}'],
        maximumFileSizeToCacheInBytes: 20e6,
      },
    }),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    reportCompressedSize: false,
    // Otherwise all that a library's index lists is compiled, only to be dropped.
    rolldownOptions: { experimental: { lazyBarrel: true } },
    // The policy allows no font from a data: URL.
    assetsInlineLimit: 0,
    // Plotly is one large file, and is loaded only when the first graph is drawn.
    chunkSizeWarningLimit: 5000,
  },
});
