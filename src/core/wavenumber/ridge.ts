// The convection velocity: the line k = ω s through the origin on which most bins' peaks lie.

import { thinnedTo } from '../model/lists';
import type { Pair } from '../model/waves';
import type { WindowName } from '../signal/windows';
import { aliasOf, isPatch, pairOf, wavenumberSteps } from './grid';
import type { Grid } from './grid';

export interface BinPeak {
  hertz: number;
  /** Over all wavenumbers. */
  total: number;
  peak: Pair | null;
}

export interface Ridge {
  /** In s/m. */
  slowness: Pair;
  /** The frequencies between which it was seen. */
  low: number;
  high: number;
}

type Vote = BinPeak & { peak: Pair };

/** How far a ridge may wander along and across its direction, as shares of its wavenumber. */
const WANDER: Pair = [0.12, 0.3];
const MOST_VOTES = 1024;
const MOST_PROPOSERS = 48;
const ORDERS = [0, 1, -1, 2, -2];
const FEWEST_VOTES = 5;
const SURE_BINS = 4;
/** An aliased line must fit this much better, since a tone fits all its aliases equally. */
const ALIAS_HANDICAP = 1.5;

/** Null where the peaks agree on no line. `bins` are all those of the transform, in order. */
export function findRidge(bins: BinPeak[], grid: Grid, window: WindowName): Ridge | null {
  const votes = thinnedTo(ownBins(bins, window), MOST_VOTES);
  if (votes.length === 0) return null;
  const { spacings } = grid;
  const steps = wavenumberSteps(grid);
  const omega = ({ hertz }: Vote): number => 2 * Math.PI * hertz;
  const missOf = (vote: Vote, slowness: Pair): Pair =>
    pairOf((axis) => aliasOf(vote.peak[axis] - omega(vote) * slowness[axis], spacings[axis]));
  /** In tolerances. They go by the wavenumber as seen, so that no slow line can catch every peak. */
  const misfit = (vote: Vote, slowness: Pair): number => {
    const [x, y] = missOf(vote, slowness);
    const size = Math.hypot(...slowness);
    const [cos, sin] = [slowness[0] / size, slowness[1] / size];
    const seen = Math.hypot(...vote.peak);
    const least = 0.15 * (isPatch(grid) ? Math.max(...steps) : steps[0]);
    return Math.hypot(
      (x * cos + y * sin) / (least + WANDER[0] * seen),
      (y * cos - x * sin) / (least + WANDER[1] * seen),
    );
  };

  let best = { slowness: [0, 0] as Pair, score: 0 };
  for (const vote of thinnedTo(votes, MOST_PROPOSERS)) {
    for (const orders of aliasOrders(grid, votes.length)) {
      const slowness = pairOf(
        (axis) => (vote.peak[axis] + (2 * Math.PI * orders[axis]) / spacings[axis]) / omega(vote),
      );
      const support = votes.reduce(
        (sum, other) => sum + Math.exp(-(misfit(other, slowness) ** 2)),
        0,
      );
      const score = orders.some(Boolean) ? support / ALIAS_HANDICAP : support;
      if (score > best.score) best = { slowness, score };
    }
  }

  let { slowness } = best;
  let agreeing: Vote[] = [];
  for (let pass = 0; pass < 4; pass++) {
    const line = slowness;
    agreeing = votes.filter((vote) => misfit(vote, line) <= 2);
    // Every bin has the same say, but for those whose waves are too long to be measured well.
    const weights = agreeing.map(
      (vote) => Math.min(1, (omega(vote) * Math.hypot(...line)) / (SURE_BINS * steps[0])) ** 2,
    );
    const weight = weights.reduce((sum, one) => sum + one, 0);
    slowness = pairOf((axis) =>
      agreeing.reduce(
        (sum, vote, at) => sum + (weights[at] * missOf(vote, line)[axis]) / (omega(vote) * weight),
        line[axis],
      ),
    );
  }

  // Beyond the shortest wave that the points resolve, a ridge often fades into the mesh's noise.
  const resolved = votes.filter((vote) =>
    slowness.every((part, axis) => Math.abs(omega(vote) * part) * spacings[axis] <= Math.PI),
  );
  const powerOf = (some: BinPeak[]): number => some.reduce((sum, { total }) => sum + total, 0);
  const isBroad =
    agreeing.length >= Math.max(FEWEST_VOTES, new Set([...resolved, ...agreeing]).size / 2);
  const isTone = votes.length < 4 * FEWEST_VOTES && powerOf(agreeing) >= 0.25 * powerOf(bins);
  if (!(isBroad || isTone) || agreeing.length === 0) return null;
  return { slowness, low: agreeing[0].hertz, high: agreeing[agreeing.length - 1].hertz };
}

function aliasOrders(grid: Grid, votes: number): Pair[] {
  if (votes < FEWEST_VOTES) return [[0, 0]];
  const across = ORDERS.slice(0, isPatch(grid) ? 3 : 1);
  return ORDERS.flatMap((along) => across.map((other): Pair => [along, other]));
}

/** A bin that holds only the leakage of a louder one has that one's wavenumber, and must not vote. */
function ownBins(bins: BinPeak[], window: WindowName): Vote[] {
  const REACH = 32;
  const falloff = window === 'hann' ? 6 : window === 'welch' || window === 'bartlett' ? 4 : 2;
  const loudest = bins.reduce((most, { total }, bin) => (total > bins[most].total ? bin : most), 0);
  const leaks = (from: number, to: number): boolean =>
    bins[to].total <
    (bins[from]?.total ?? 0) * Math.min(0.4, 1e-10 + (1.5 / Math.abs(from - to)) ** falloff);
  return bins.filter((one, bin): one is Vote => {
    // The first bins hold what is left of the mean, and the last cannot tell the direction.
    if (!one.peak || bin < 2 || bin === bins.length - 1 || leaks(loudest, bin)) return false;
    for (let other = bin - REACH; other <= bin + REACH; other++)
      if (leaks(other, bin)) return false;
    return true;
  });
}
