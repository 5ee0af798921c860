import type { ManifestOptions } from 'vite-plugin-pwa';

/**
 * What the installed app offers to open. It is given only the files that were chosen, so those that
 * merely name others (.case, .pvd, .vtm) are left out, as are .dat, .txt and .zip, which may be anything.
 */
const FILE_TYPES = {
  'application/x-eddyscope-result': ['.eddy'],
  'application/x-eddyscope-project': ['.eddyproj'],
  'application/x-vtk': ['.vtk', '.vti', '.vtp', '.vtr', '.vts', '.vtu', '.vtkhdf'],
  'application/x-tecplot': ['.tec'],
  'application/x-universal-file': ['.uff', '.unv'],
  'application/x-labview-measurement': ['.lvm'],
  'audio/wav': ['.wav'],
  'model/stl': ['.stl'],
  'text/csv': ['.csv'],
  'text/tab-separated-values': ['.tsv'],
};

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
  file_handlers: [{ action: './', accept: FILE_TYPES }],
};
