import { removeMeans } from '../../signal/moments';
import { join } from '../../store/join';
import { spanLength } from '../../store/matrix';
import { planBands } from '../banding';
import { defineCalculation } from '../calculation';
import { bandParameters } from '../parameters/bands';
import { planSegments, segmentParameters } from '../segmentation';
import { sumBands } from '../sum-bands';

export const fourier = defineCalculation({
  name: 'fourier',
  title: 'Fourier coefficients',
  help: "The real and imaginary parts of X / sum(w), averaged over segments and over each band's bins. A sine of amplitude A gives A/2.",
  parameters: { ...bandParameters('fft'), ...segmentParameters('max', 'none') },

  prepare(values, signal) {
    const { grid, window, overlap, count, facts } = planSegments(values, signal);
    const banding = planBands(values, grid);
    const scale = 1 / (count * window.reduce((sum, weight) => sum + weight));
    const warnings = [...banding.warnings];
    if (count > 1) {
      warnings.push(
        'Averaging complex values over segments cancels whatever changes phase between them.',
      );
    }

    return {
      bands: banding.table,
      time: null,
      facts,
      warnings,
      outputs: ({ name, unit }) => ['re', 'im'].map((part) => ({ name: `${name}.${part}`, unit })),

      compute(signals, kernel) {
        const { width: points, offsets } = signals;
        const means = removeMeans(signals);

        // The transform is linear, so the segments are averaged first and transformed once.
        const average = new Float64Array(grid.width * points);
        for (let segment = 0; segment < count; segment++) {
          const first = segment * (grid.width - overlap) * points;
          const values = signals.values.slice(first, first + average.length);
          removeMeans({ width: points, values, offsets });
          for (let at = 0; at < average.length; at++) {
            average[at] += scale * window[Math.floor(at / points)] * values[at];
          }
        }
        const { real, imaginary } = kernel.forward(average, points);
        real.set(means);
        for (let point = 0; point < points; point++) {
          if (Number.isNaN(means[point])) imaginary[point] = NaN;
        }
        return join(
          [real, imaginary].map((part) =>
            sumBands(part, points, banding, (_, bins) => 1 / spanLength(bins)),
          ),
        );
      },
    };
  },
});
