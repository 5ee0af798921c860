import { join } from 'node:path';
import { runnerImport } from 'vite';
import type { ManifestOptions } from 'vite-plugin-pwa';
import type { Format } from '../src/core/formats/format.ts';

// Through Vite, since a configuration's own imports must name their extensions, and core's do not.
const { module: registry } = await runnerImport<{ FORMATS: Format[] }>(
  join(import.meta.dirname, '../src/core/formats/registry.ts'),
);

/** What the installed app offers to open: projects, and what the formats declare. */
function fileTypes(): Record<string, string[]> {
  const types: Record<string, string[]> = { 'application/x-eddyscope-project': ['.eddyproj'] };
  const declared = registry.FORMATS.flatMap(({ extensions = {} }) => Object.entries(extensions));
  for (const [type, extensions] of declared)
    types[type] = [...new Set([...(types[type] ?? []), ...extensions])];
  return types;
}

/** With no `id`, the app is known by its address, so copies in two folders of a host stay apart. */
export const MANIFEST: Partial<ManifestOptions> = {
  name: 'Eddyscope',
  short_name: 'Eddyscope',
  lang: 'en-GB',
  theme_color: '#ffffff',
  background_color: '#eef1f4',
  icons: [
    { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
    { src: 'icons/any-192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icons/any-512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icons/maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
  file_handlers: [{ action: './', accept: fileTypes() }],
};
