// The loudest distinct regions of a map of power, and its parts in order.

import { cornerReader } from '../geometry/cells';
import { indicesWhere } from '../geometry/index-list';
import { averagingWeights } from '../geometry/measure';
import { cutUnderNodes } from '../geometry/strips';
import type { TaskContext } from '../jobs/context';
import { shapeDimension } from '../model/mesh';
import { highestDimension, pointOfElement } from '../sampling/elements';
import type { Source } from '../sampling/spec';
import { neighboursOf } from './hot-spots-neighbours';

export const USUAL_SPOTS = 10;
/** In dB: half the power. */
export const USUAL_DROP = 3;

export interface Region {
  /** Its loudest point. */
  point: number;
  /** The power there, and the mean over the region by size. */
  peak: number;
  mean: number;
  /** In m, m² or m³; for points that have no size, how many they are. */
  size: number;
  /** Of the power times size at all points, from 0 to 1. */
  share: number;
  /** The part that it is, or in which its peak lies. */
  part?: string;
}

export interface HotSpots {
  /** By peak. */
  spots: Region[];
  /** By mean. */
  parts: Region[];
}

interface HotSpotRequest extends Source {
  /** The dataset's, under which a worker remembers its neighbours for the next band. */
  group: string;
  power: Float64Array;
  count: number;
  /** In dB. */
  drop: number;
}

/** Totals of size, and of size times power, as points are added to a region. */
class Tally {
  point = -1;
  size = 0;
  sum = 0;

  constructor(readonly power: Float64Array) {}

  add(point: number, size: number): void {
    if (!(size > 0 && this.power[point] >= 0)) return;
    if (this.point < 0 || this.power[point] > this.power[this.point]) this.point = point;
    this.size += size;
    this.sum += size * this.power[point];
  }

  region(whole: Tally, part?: string): Region {
    const { point, size, sum } = this;
    return { point, peak: this.power[point], mean: sum / size, size, share: sum / whole.sum, part };
  }
}

/**
 * A hot spot is all that joins a peak without falling more than `drop` below it. A peak that joins
 * a louder one in that way is only its shoulder, and is not listed.
 */
export async function findHotSpots(
  request: HotSpotRequest,
  context: TaskContext,
): Promise<HotSpots> {
  const { power, count, drop } = request;
  const weights = averagingWeights(request.geometry);
  const whole = new Tally(power);
  weights.forEach((weight, point) => whole.add(point, weight));
  const { parts, partOf } = tallyParts(request, weights);
  const neighbours = await context.remember(request.group, 'neighbours', () =>
    neighboursOf(request),
  );
  const order = indicesWhere(power.length, (point) => weights[point] > 0 && power[point] > 0).sort(
    (a, b) => power[b] - power[a] || a - b,
  );

  // Floods start ever lower, so whatever one meets of an earlier flood joins it to a louder peak.
  const floodOf = new Int32Array(power.length).fill(-1);
  const spots: Region[] = [];
  for (const peak of order) {
    if (spots.length === count) break;
    if (floodOf[peak] >= 0) continue;
    const floor = power[peak] * 10 ** (-drop / 10);
    const tally = new Tally(power);
    const front = [peak];
    let isDistinct = true;
    floodOf[peak] = peak;
    const reach = (point: number): void => {
      if (floodOf[point] === peak || !(power[point] >= floor)) return;
      if (floodOf[point] >= 0) return void (isDistinct = false);
      floodOf[point] = peak;
      front.push(point);
    };
    for (let point = front.pop(); point !== undefined; point = front.pop()) {
      tally.add(point, weights[point]);
      neighbours(point, reach);
    }
    if (isDistinct) spots.push(tally.region(whole, partOf[peak]));
  }
  const ranked = [...parts].map(([name, tally]) => tally.region(whole, name));
  return { spots, parts: ranked.filter(({ mean }) => mean > 0).sort((a, b) => b.mean - a.mean) };
}

/** A point on a seam is shared among its cells, so that the parts' shares add up to the whole. */
function tallyParts(
  { points, geometry, power }: HotSpotRequest,
  weights: Float64Array,
): { parts: Map<string, Tally>; partOf: (string | undefined)[] } {
  const parts = new Map<string, Tally>();
  if (!points.mesh) return { parts, partOf: [] };
  const { mesh, location } = cutUnderNodes(points);
  const dimension = highestDimension(geometry);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  function eachPoint(start: number, end: number, visit: (point: number) => void): void {
    for (let cell = start; cell < end && points.mesh; cell++) {
      if (shapeDimension(mesh.shapes[cell]) !== dimension) continue;
      if (location === 'cell') visit(pointOfElement(points, cell));
      else
        for (let left = readCorners(cell, corners); left > 0; left--)
          visit(pointOfElement(points, corners[left - 1]));
    }
  }

  const uses = new Uint32Array(power.length);
  eachPoint(0, mesh.shapes.length, (point) => uses[point]++);
  const partOf = new Array<string | undefined>(power.length).fill(undefined);
  for (const { name, firstCell, cells } of mesh.parts) {
    const tally = parts.get(name) ?? new Tally(power);
    parts.set(name, tally);
    eachPoint(firstCell, firstCell + cells, (point) => {
      tally.add(point, weights[point] / uses[point]);
      partOf[point] ??= name;
    });
  }
  return { parts, partOf };
}

/** What the sizes of regions are in; '' where they count points. */
export function sizeUnit({ geometry }: Source): string {
  return ['', 'm', 'm²', 'm³'][highestDimension(geometry)];
}
