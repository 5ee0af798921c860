import { planBands } from '../analysis/banding';
import { FRAME_RANGE, withinRange } from '../analysis/frame-range';
import type { Settings } from '../analysis/parameter';
import { bandParameters } from '../analysis/parameters/bands';
import { VARIABLES } from '../analysis/parameters/input';
import { number } from '../analysis/parameters/kinds';
import { SELECTION } from '../analysis/parameters/selection';
import { planSegments, segmentParameters } from '../analysis/segmentation';
import { defineWholeCalculation } from '../analysis/whole-calculation';
import { bandCount } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { eigenvaluesAt, isResolved, modeNames } from '../model/decomposition';
import type { Decomposition } from '../model/decomposition';
import { formatCount } from '../model/format-number';
import { WINDOWED_TWICE } from '../model/note';
import type { Note } from '../model/note';
import { chooseBlockWidth, evenRuns } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { byCrossSpectra } from './by-cross-spectra';
import { bySnapshots } from './by-snapshots';
import { EIGENVALUE_FORM, eigenvalueOutputs, eigenvalueTable } from './eigenvalue-table';
import { chooseQuantities, chooseRegion, weighPresent } from './inputs';
import { checkSize } from './limits';

/** Up to this many values, the modes keep every digit. */
const MOST_EXACT_VALUES = 2 ** 22;

const { lowest, highest } = bandParameters('fft');
const { width, window, overlap } = segmentParameters('smoothing', 'hann');
const { points, parts, crop } = SELECTION;

const INPUT = {
  variable: {
    ...VARIABLES.variable,
    help: 'One scalar, or several of one unit to be decomposed together, such as U.x,U.y,U.z.',
  },
  density: VARIABLES.density,
};

const MODES = {
  modes: number(
    {
      label: 'Modes',
      help: 'How many modes to keep in each bin. With 0, the result is a table of the eigenvalues alone.',
    },
    3,
    { whole: true, least: 0 },
  ),
  value: { ...EIGENVALUE_FORM, applies: (settings: Settings) => Number(settings.modes) === 0 },
  width,
  window,
  overlap,
  lowest: { ...lowest, applies: undefined },
  highest: { ...highest, applies: undefined },
};

const METHOD: Note = {
  kind: 'method',
  text:
    'Each mode has a weighted mean square of 1, and is real and positive at the loudest point of its bin. ' +
    'The powers of all the modes sum to the weighted mean spectrum.',
};

const ONE_SIGNAL =
  'There is only one signal, which is its own mode. Choose more points, or several variables.';

const MOVING = 'The mesh moves. The modes follow its points, with the weights of the mesh at rest.';

export const spod = defineWholeCalculation({
  name: 'spod',
  title: 'Spectral POD',
  help: 'The coherent structures at each frequency, ranked by their power and weighted by area or volume.',
  family: 'Structure',
  resembles: 'spectrum',
  groups: [
    { title: 'Input', parameters: INPUT },
    { title: 'Spectral POD', parameters: MODES },
    { title: 'Selection', parameters: { points, parts, crop }, rare: true },
    { title: 'Frames', parameters: FRAME_RANGE, rare: true },
  ],
  objectTo,

  async prepare(job, values, { source }) {
    const dataset = withinRange(source, values);
    const quantities = chooseQuantities(dataset, values);
    const { names, unit, inputs } = quantities;
    const { grid, count, overlap, facts } = planSegments(values, dataset.time);
    const segmenting = {
      width: grid.width,
      hop: grid.width - overlap,
      count,
      window: values.window,
    };
    const banding = planBands({ ...values, bands: 'fft' }, grid);
    const bins = { start: banding.binsOf(0).start, end: banding.binsOf(banding.count - 1).end };
    const region = await chooseRegion(job, dataset, values);
    const size = region.chosen.length;

    // The smaller of two matrices with the same eigenvalues. Only snapshots reach weightless points.
    const hasFewSignals = size * inputs.length < count && !region.weights.includes(0);
    const order = hasFewSignals ? size * inputs.length : count;
    const most = Math.min(values.modes, order);
    const cautions = checkSize({ segmenting, order, bins: banding.count, kept: most });
    const length = 2 * most * inputs.length * banding.count * size;
    const encoding = length > MOST_EXACT_VALUES ? 'float32' : 'float64';

    return {
      facts: [...facts, { label: 'Modes kept', text: `${most} of ${order}` }],
      warnings: [
        ...banding.warnings,
        ...cautions,
        ...(size * inputs.length === 1 ? [ONE_SIGNAL] : []),
        ...(source.windowed && values.window !== 'none' ? [WINDOWED_TWICE] : []),
        ...(source.motion ? [MOVING] : []),
      ],
      notes: [...quantities.notes, ...region.notes, METHOD],
      outputs:
        most > 0
          ? modeNames(names, most).map((name) => ({ name, unit: '' }))
          : eigenvalueOutputs(order, unit, values.value),
      bands: banding.table,
      points: most > 0 ? size : 1,
      bytes: length * (encoding === 'float32' ? 4 : 8) + 8 * order * banding.count,

      async run(job, group) {
        const { notes, ...present } = await weighPresent(job, quantities, region, source.name);
        const signals = inputs.length * present.weights.filter(Boolean).length;
        const kept = Math.min(most, signals);
        const blockWidth = Math.min(
          inputs[0].matrices[0].blockWidth,
          chooseBlockWidth(size, 2 * kept * banding.count),
        );
        const runs = evenRuns(banding.count, blockWidth);
        const variables = modeNames(names, kept).map((name, index) => {
          const matrix: Matrix = {
            group,
            name: `${index}`,
            points: size,
            blockWidth,
            encoding,
            runs,
          };
          return { name, unit: '', unitAssumed: false, components: [matrix] };
        });
        const solution = await (hasFewSignals ? byCrossSpectra : bySnapshots)(job, {
          ...present,
          inputs,
          segmenting,
          bins,
          points: region.chosen,
          kept,
          outputs: variables.flatMap(({ components }) => components),
        });

        const decomposition = { quantities: names, unit, segments: count, kept, ...solution };
        const axes = {
          bands: banding.table,
          time: { frames: 1, start: dataset.time.start, step: null },
        };
        if (kept === 0)
          return {
            ...(await eigenvalueTable(job, group, decomposition, axes, values.value)),
            notes,
          };
        return {
          points: region.points,
          geometry: region.geometry,
          numbers: region.numbers,
          variables,
          ...axes,
          timeless: true,
          decomposition,
          notes: [...notes, ...faintNotes(decomposition, banding.count)],
        };
      },
    };
  },
});

function objectTo({ time, bands }: Dataset): string | undefined {
  if (time.frames < 2) return 'A spectral POD needs a record over time.';
  if (bandCount(bands) > 1) return 'It has several bands. Decompose the data that it came from.';
  return undefined;
}

function faintNotes(decomposition: Decomposition, bands: number): Note[] {
  let faint = 0;
  for (let band = 0; band < bands; band++)
    if (!isResolved(eigenvaluesAt(decomposition, band), decomposition.kept - 1)) faint++;
  const text = `In ${formatCount(faint, 'bin')}, modes are missing that have no power, or lie 100 dB below the first.`;
  return faint > 0 ? [{ kind: 'skipped', text }] : [];
}
