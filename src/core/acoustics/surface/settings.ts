import type { Parameter, ValuesOf } from '../../analysis/parameter';
import { choice, optional, vector } from '../../analysis/parameters/kinds';
import { SELECTION } from '../../analysis/parameters/selection';
import { splitNames } from '../../model/typed-text';

const caps: Parameter<string[]> = {
  ...SELECTION.parts,
  label: 'Cap parts',
  help: 'The parts, or further datasets, that are end caps.',
  unset: 'none',
  // They may belong to any of the datasets, so the names are checked with the surface.
  parse: splitNames,
};

const DIMENSIONS = { auto: 'From the mesh', '2': '2D', '3': '3D' };

const dimensions: Parameter<keyof typeof DIMENSIONS> = {
  ...choice(
    {
      label: 'Dimensions',
      help: 'Lines in a plane, and a surface one cell wide, are taken as 2D. In 2D a wider extrusion is averaged over its span.',
    },
    DIMENSIONS,
    'auto',
  ),
  // An object lists its numbered keys first.
  control: {
    kind: 'choice',
    options: (['auto', '2', '3'] as const).map((value) => ({ value, label: DIMENSIONS[value] })),
  },
};

export const SURFACE = {
  parts: SELECTION.parts,
  dimensions,
  normals: choice(
    {
      label: 'Normals',
      help: 'They must point into the fluid where the observers are. For an open surface, which has no outside, keep or flip those of the file.',
    },
    { outward: 'Turn outward', keep: 'As in the file', flip: 'Flipped' },
    'outward',
  ),
  caps,
  capDirection: optional(
    'none',
    vector(
      {
        label: 'Cap direction',
        help: 'Where caps are not parts: the panels that face this way, as x,y,z, are the end caps.',
        applies: (settings) => !settings.caps,
      },
      '',
    ),
  ),
  endCaps: choice(
    {
      label: 'End caps',
      help: 'A wake that crosses a cap makes false sound. Leave the caps out, or take the mean of the closed surfaces that end at each.',
      applies: (settings) => Boolean(settings.caps || settings.capDirection),
    },
    { off: 'Left out', average: 'Averaged' },
    'off',
  ),
};

export type SurfaceValues = ValuesOf<typeof SURFACE>;
