import { planBands } from '../../analysis/banding';
import { SettingError } from '../../analysis/parameter';
import { bandParameters } from '../../analysis/parameters/bands';
import { choice } from '../../analysis/parameters/kinds';
import { gridFacts, WINDOW_LABELS } from '../../analysis/segmentation';
import { defineWholeCalculation } from '../../analysis/whole-calculation';
import { levelUnit } from '../../model/derived-units';
import { formatCount } from '../../model/format-number';
import { PASCAL, REFERENCE_PRESSURE } from '../../model/pressure';
import { blockPoints, matrixLike } from '../../store/matrix';
import { integrate, panelBlocks } from '../lockard/integral';
import { OBSERVERS } from '../observers';
import { integralOf } from './in-frequency';
import { FLOW_GROUP, objectToSurface, RARE_GROUPS, setUp } from './set-up';

const BANDS = {
  ...bandParameters('third'),
  window: choice(
    { label: 'Window', help: 'Tapers the record, which is transformed whole.' },
    WINDOW_LABELS,
    'hann',
  ),
};

export const farFieldMap = defineWholeCalculation({
  name: 'far-field-map',
  title: 'Contribution map',
  help: 'What each panel gives to one observer: its share of the power there, which is negative where it cancels others, and the level that it would give alone.',
  family: 'Far field',
  groups: [
    FLOW_GROUP,
    { title: 'Observer', parameters: OBSERVERS },
    { title: 'Bands', parameters: BANDS },
    ...RARE_GROUPS,
  ],
  objectTo: (dataset) =>
    dataset.motion
      ? 'The contribution map needs a surface that does not move.'
      : objectToSurface(dataset),
  async prepare(job, values, sources) {
    const set = await setUp(job, values, sources);
    const { positions } = set.observers;
    if (positions.length !== 3)
      throw new SettingError(
        'observers',
        `A map is for one observer, and there are ${formatCount(positions.length / 3)}. Type its x, y, z.`,
      );
    const integral = integralOf(set, values.window);
    const [surface] = set.surfaces;
    const { points, time, numbers } = surface.dataset;
    const geometry = { ...surface.dataset.geometry, sizes: set.sizes };
    const grid = { width: time.frames, step: integral.step };
    const banding = planBands(values, grid);
    const measure = geometry.dimensions.includes(2) ? 'm²' : 'm';
    const outputs = [
      { name: 'share', unit: `%/${measure}` },
      { name: 'level', unit: `${levelUnit(PASCAL, REFERENCE_PRESSURE)} from 1 ${measure}` },
    ];
    const shared =
      sources.others.length > 0
        ? ['The shares are of the sound from all the surfaces, of which this is one.']
        : [];

    return {
      facts: [...set.facts, ...gridFacts(grid)],
      warnings: [...set.warnings, ...banding.warnings, ...shared],
      notes: set.notes,
      outputs,
      bands: banding.table,
      points: geometry.sizes.length,
      bytes: 16 * banding.count * geometry.sizes.length,
      marks: { points: positions },
      async run(job, group) {
        const total = await integrate(job, integral, { start: 0, end: 1 });
        const bands = Array.from({ length: banding.count }, (_, band) => banding.binsOf(band));
        const [share, level] = outputs.map(({ name }) =>
          matrixLike(surface.flow.pressure.matrix, { group, name }, 'float64', banding.count),
        );
        const requests = panelBlocks(integral, surface).map((parts, block) => {
          const { start, end } = blockPoints(share, block);
          return {
            parts,
            stations: set.stations,
            total,
            bands,
            sizes: geometry.sizes.slice(start, end),
            share,
            level,
          };
        });
        await job.all('mapPanels', requests);
        return {
          points,
          geometry,
          numbers,
          variables: [share, level].map((matrix, at) => ({
            ...outputs[at],
            unitAssumed: false,
            components: [matrix],
          })),
          bands: banding.table,
          time: { frames: 1, start: time.start, step: null },
          timeless: true,
          notes: [],
        };
      },
    };
  },
});
