import { formatNumber } from '../../model/format-number';
import { clamp } from '../../model/numbers';
import { binSpacing, nyquist } from '../../signal/bands';
import type { BinGrid } from '../../signal/bands';
import type { Kernel, Spectrum } from '../../signal/kernel';
import { removeMeans } from '../../signal/moments';
import { binCount } from '../../signal/segments';
import { sumModes } from '../../signal/synthesis';
import type { Modes } from '../../signal/synthesis';
import type { Span } from '../../store/matrix';
import { planBands } from '../banding';
import { defineCalculation } from '../calculation';
import { bandParameters } from '../parameters/bands';
import { number } from '../parameters/kinds';
import { requireStep } from '../requirements';
import { planOutputTimes, TIMING_PARAMETERS } from './output-times';
import type { OutputTimes } from './output-times';

const EDGE_PARAMETERS = {
  endTaper: number(
    {
      label: 'End taper',
      rare: true,
      help: 'The share of the record that fades in at the start and out at the end, so that the ends do not wrap round.',
    },
    0,
    { least: 0, most: 0.5 },
  ),
  softEdge: number(
    {
      label: 'Soft edges',
      rare: true,
      unit: 'octaves',
      help: 'The width over which each band edge rolls off, against ringing. Adjoining bands still add up.',
      applies: (settings) => settings.bands !== 'fft',
    },
    0,
    { least: 0, most: 2 },
  ),
};

export const bandPass = defineCalculation({
  name: 'band-pass',
  title: 'Band-pass',
  resembles: 'band',
  help: 'A time signal for each band, from one transform of all the selected frames.',
  parameters: { ...bandParameters('octave'), ...TIMING_PARAMETERS, ...EDGE_PARAMETERS },

  prepare(values, signal) {
    const { frames, start } = signal;
    const step = requireStep(signal, 'A band-pass');
    const grid = { width: frames, step };
    const banding = planBands(values, grid);
    const times = planOutputTimes(values, { frames, start, step });
    const time = {
      frames: times.count,
      start: start + times.first * step,
      step: times.stride * step,
    };
    const passOf = (band: number): Pass => passBand(banding.binsOf(band), frames, values.softEdge);

    let highestBin = 0;
    for (let band = 0; band < banding.count; band++)
      highestBin = Math.max(highestBin, passOf(band).bins.end - 1);
    const highest = highestBin * binSpacing(grid);
    const warnings = [...banding.warnings, ...times.warnings];
    if (times.count > 1 && highest > nyquist(time.step) * (1 + 1e-9)) {
      warnings.push(
        `The output will alias: the bands reach ${formatNumber(highest)} Hz, which needs a step of at most ${formatNumber(0.5 / highest)} s.`,
      );
    }

    return {
      bands: banding.table,
      time,
      facts: [
        { label: 'The input can hold', text: heldRange(grid) },
        { label: 'Output frames', text: `${times.count}, ${formatNumber(time.step, 6)} s apart` },
        ...(times.count > 1
          ? [
              {
                label: 'The output can hold',
                text: heldRange({ width: times.count, step: time.step }),
              },
            ]
          : []),
      ],
      warnings,
      outputs: (input) => [input],

      compute(signals, kernel) {
        const { width: points } = signals;
        const means = removeMeans(signals);
        taperEnds(signals.values, points, values.endTaper);
        const spectrum = kernel.forward(signals.values, points);
        means.forEach((mean, point) => (spectrum.real[point] += mean * frames));

        const length = times.count * points;
        const rows = new Float64Array(banding.count * length);
        for (let band = 0; band < banding.count; band++) {
          const modes = passedModes(spectrum, points, frames, passOf(band));
          const target = rows.subarray(band * length, (band + 1) * length);
          if (values.timing === 'original') invert(kernel, modes, times, target);
          else evaluate(modes, times, target);
        }
        return rows;
      },
    };
  },
});

function heldRange(grid: BinGrid): string {
  return `${formatNumber(binSpacing(grid))} to ${formatNumber(nyquist(grid.step))} Hz`;
}

/** The bins that a band lets through, and the factor on the amplitude of each. */
interface Pass {
  bins: Span;
  gain(bin: number): number;
}

function passBand(bins: Span, frames: number, octaves: number): Pass {
  if (octaves === 0) return { bins, gain: () => 1 };

  // Edges lie midway between bins, so neighbours share one even if an empty band was left out.
  const [low, high] = [bins.start - 0.5, bins.end - 0.5];
  const allBins = binCount(frames);
  // At the ends of the spectrum there is no neighbour to take over, so nothing rolls off.
  const [softLow, softHigh] = [low, high].map((edge) => edge > 1 && edge < allBins - 1);
  // One edge's rise is the next band's too, so the gains of adjoining bands sum to one.
  const rise = (bin: number, edge: number): number =>
    0.5 + 0.5 * Math.sin(Math.PI * clamp(Math.log2(bin / edge) / octaves, -0.5, 0.5));
  const reach = 2 ** (octaves / 2);
  return {
    bins: {
      start: softLow ? Math.ceil(low / reach) : bins.start,
      end: softHigh ? Math.min(allBins, Math.floor(high * reach) + 1) : bins.end,
    },
    gain: (bin) => (softLow ? rise(bin, low) : 1) - (softHigh ? rise(bin, high) : 0),
  };
}

function passedModes(
  spectrum: Spectrum<Float64Array>,
  points: number,
  frames: number,
  { bins, gain }: Pass,
): Modes<Float64Array> {
  const [real, imaginary] = [spectrum.real, spectrum.imaginary].map((part) => {
    const kept = part.slice(bins.start * points, bins.end * points);
    for (let bin = bins.start, row = 0; bin < bins.end; bin++, row += points) {
      const factor = gain(bin);
      for (let point = 0; point < points; point++) kept[row + point] *= factor;
    }
    return kept;
  });
  return { real, imaginary, firstBin: bins.start, frames };
}

/** Half a cosine over `share` of the frames at each end. */
function taperEnds(values: Float64Array, points: number, share: number): void {
  const last = values.length / points - 1;
  for (let frame = 0; frame < share * last; frame++) {
    const weight = 0.5 - 0.5 * Math.cos((Math.PI * frame) / (share * last));
    for (let point = 0; point < points; point++) {
      values[frame * points + point] *= weight;
      values[(last - frame) * points + point] *= weight;
    }
  }
}

function invert(
  kernel: Kernel,
  modes: Modes<Float64Array>,
  times: OutputTimes,
  target: Float64Array,
): void {
  const points = target.length / times.count;
  const all = kernel.inverse(modes, points, modes.firstBin, modes.frames);
  for (let frame = 0; frame < times.count; frame++) {
    const row = (times.first + frame * times.stride) * points;
    target.set(all.subarray(row, row + points), frame * points);
  }
}

function evaluate(modes: Modes, times: OutputTimes, target: Float64Array): void {
  const points = target.length / times.count;
  for (let frame = 0; frame < times.count; frame++) {
    sumModes(
      modes,
      times.first + frame * times.stride,
      target.subarray(frame * points, (frame + 1) * points),
    );
  }
}
