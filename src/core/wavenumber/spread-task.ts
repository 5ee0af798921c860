import type { TaskContext } from '../jobs/context';
import type { Pair } from '../model/waves';
import type { Kernel } from '../signal/kernel';
import { spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import { writeRun } from '../store/write-matrix';
import type { Footprint } from './grid';
import { centreOf, convectedPeak, highestCell } from './peak';
import type { BinPeak } from './ridge';
import { addWavenumberPower, spaceWindow } from './space-transform';
import type { SpaceWindow } from './space-transform';
import { ACOUSTIC, classify, RIM } from './zone';
import type { Zone } from './zone';

const VALUES_AT_ONCE = 2 ** 20;

export interface SpreadRequest {
  coefficients: Matrix;
  segments: number;
  bins: Span;
  binWidth: number;
  zone: Zone;
  window: SpaceWindow;
  /** 1 for each point that counts as zero. */
  missing: Uint8Array;
  /** Where to keep the power at each wavenumber, if that is wanted. */
  keep?: { power: Matrix; run: string };
  /** Given if the floor is wanted. */
  footprint?: Footprint;
}

/** Powers, in the square of the signals' unit. */
export interface BinSummary extends BinPeak {
  acoustic: number;
  convective: number;
  /** What the acoustic wavenumbers would hold with no sound at all. */
  floor: number;
  /** The mean over the points as the window weights them, where `total` is their plain mean. */
  weighted: number;
}

/** Spreads each bin's mean power over the wavenumbers. */
export async function spreadOverWavenumbers(
  request: SpreadRequest,
  { storage, kernel, signal }: TaskContext,
): Promise<BinSummary[]> {
  const { coefficients, segments, bins, zone, missing, keep, footprint } = request;
  const points = missing.length;
  const window = spaceWindow(request.window, zone.counts).map((w, at) => (missing[at] ? 0 : w));
  const present = points - missing.reduce((sum, flag) => sum + flag, 0);
  const gain = points * window.reduce((sum, weight) => sum + weight ** 2, 0);

  const spectra = Array.from({ length: spanLength(bins) }, () => new Float64Array(points));
  const totals = new Float64Array(spectra.length);
  const [first, end] = [bins.start * segments, bins.end * segments];
  const atOnce = Math.ceil(VALUES_AT_ONCE / (2 * points));
  for (let start = first; start < end; start += atOnce) {
    signal.throwIfAborted();
    const stop = Math.min(end, start + atOnce);
    const rows = await readRows(
      storage,
      coefficients,
      { start: 2 * start, end: 2 * stop },
      Float64Array,
    );
    for (let field = start; field < stop;) {
      const bin = Math.floor(field / segments);
      const next = Math.min(stop, (bin + 1) * segments);
      const fields = rows.subarray(2 * (field - start) * points, 2 * (next - start) * points);
      addWavenumberPower(kernel, fields, window, zone.counts, spectra[bin - bins.start]);
      totals[bin - bins.start] += sumOfSquares(fields) / present;
      field = next;
    }
  }

  const summaries = spectra.map((power, index): BinSummary => {
    const [hertz, total] = [(bins.start + index) * request.binWidth, totals[index]];
    const sum = power.reduce((all, part) => all + part, 0);
    for (let at = 0; sum > 0 && at < points; at++) power[at] *= total / sum;
    const classes = classify(zone, hertz);
    const { acoustic, convective, skirt } = divide(power, classes);
    const loudest = footprint ? highestCell(power, classes) : -1;
    const leak =
      footprint && loudest >= 0
        ? leakOf(kernel, centreOf(power, loudest, zone), footprint, window, zone.counts, classes)
        : 0;
    const peak = convectedPeak(power, classes, zone, hertz, segments);
    const floor = Math.min(acoustic, Math.max(skirt, leak * convective));
    return { hertz, total, acoustic, convective, floor, peak, weighted: sum / gain };
  });
  if (keep) await writeRun(storage, keep.power, keep.run, spectra);
  return summaries;
}

function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] * values[at];
  return sum;
}

/** `skirt` is what the acoustic wavenumbers would hold at the level just outside them. */
function divide(
  power: Float64Array,
  classes: Uint8Array,
): Record<'acoustic' | 'convective' | 'skirt', number> {
  let [acoustic, convective, inside, rim, logarithms] = [0, 0, 0, 0, 0];
  for (let at = 0; at < power.length; at++) {
    if (classes[at] === ACOUSTIC) {
      acoustic += power[at];
      inside++;
    } else convective += power[at];
    if (classes[at] !== RIM) continue;
    // A geometric mean, since the flank of the ridge may touch one side of the rim.
    logarithms += Math.log(power[at]);
    rim++;
  }
  return { acoustic, convective, skirt: rim > 0 ? inside * Math.exp(logarithms / rim) : acoustic };
}

/** The share of a plane wave that the interpolation, the gaps and the window pass off as sound. */
function leakOf(
  kernel: Kernel,
  [kx, ky]: Pair,
  { weights, places }: Footprint,
  window: Float64Array,
  counts: Pair,
  classes: Uint8Array,
): number {
  const points = window.length;
  const { rowStarts, columns, values } = weights;
  const source = new Float64Array(places.length);
  for (let at = 0; at < places.length; at += 2) {
    const phase = kx * places[at] + ky * places[at + 1];
    source[at] = Math.cos(phase);
    source[at + 1] = -Math.sin(phase);
  }
  const wave = new Float64Array(2 * points);
  for (let point = 0; point < points; point++) {
    for (let at = rowStarts[point]; at < rowStarts[point + 1]; at++) {
      wave[point] += values[at] * source[2 * columns[at]];
      wave[points + point] += values[at] * source[2 * columns[at] + 1];
    }
  }
  const power = new Float64Array(points);
  addWavenumberPower(kernel, wave, window, counts, power);
  const { acoustic, convective } = divide(power, classes);
  return acoustic / (acoustic + convective);
}
