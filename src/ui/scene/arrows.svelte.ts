import { fieldAt } from '../../core/explore/animation';
import type { Animation } from '../../core/explore/frame-tasks';
import { percentile } from '../../core/explore/percentiles';
import type { Surface } from '../../core/geometry/surface';
import { join } from '../../core/store/join';
import { sliceRows } from '../../core/store/matrix';
import type { Matrix } from '../../core/store/matrix';
import { arrowSeeds } from '../../core/volume/arrow-seeds';
import { Computation } from '../state/computation.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { modesOf, passBand } from '../state/filtering.svelte';
import type { ArrowsRecipe } from './recipe';

/** In spacings of the seeds: how long a typical strong vector is drawn, and the longest of all. */
const TYPICAL_LENGTH = 1.3;
const LONGEST = 3;

/** A vector variable as arrows on some surfaces: band-passed in the filtered view, else as it is. */
export class Arrows {
  readonly recipe: ArrowsRecipe | null;

  /** Create it where `$effect` may be used. */
  constructor({ choices, dataset, entry }: Exploration, surfaces: () => Surface[]) {
    const { look } = entry;
    const location = dataset.points.mesh ? dataset.points.location : 'node';
    const variable = $derived(dataset.variables.find(({ name }) => name === look.arrows));
    const matrices = $derived.by(() => {
      const { frames } = dataset.time;
      const rows = { start: choices.sourceBand * frames, end: (choices.sourceBand + 1) * frames };
      return [0, 1, 2].map((axis): Matrix[] =>
        (variable?.components.slice(axis, axis + 1) ?? []).map((matrix) => sliceRows(matrix, rows)),
      );
    });
    const filters = $derived(choices.view === 'filtered');
    const passed = [0, 1, 2].map((axis) => {
      const modes = modesOf(
        () => matrices[axis],
        () => filters && matrices[axis].length > 0,
      );
      return passBand(modes, () => (filters ? choices.passedBins : null));
    });

    const components = $derived.by((): Animation[] | null => {
      if (!variable || choices.view === 'level') return null;
      const animations = variable.components.flatMap((_, axis) =>
        filters ? (passed[axis].value?.animation ?? []) : { matrices: matrices[axis], datum: 0 },
      );
      return animations.length === variable.components.length ? animations : null;
    });

    const seeds = $derived.by(() => {
      const seeded = variable ? surfaces().filter(({ triangles }) => triangles.length > 0) : [];
      const each = seeded.map((surface) => arrowSeeds(surface, location, look.arrowCount));
      return {
        points: Uint32Array.from(each.flatMap(({ points }) => [...points])),
        tails: join(each.map(({ tails }) => tails)),
        spacing: Math.max(0, ...each.map(({ spacing }) => spacing)),
      };
    });

    // One frame sets the scale, which then holds still while the arrows move.
    const typical = new Computation<number>(() => {
      const [animations, { points }] = [components, seeds];
      if (!animations || points.length === 0) return null;
      return {
        subject: variable,
        async work(job) {
          const middle = dataset.time.frames >> 1;
          const fields = await Promise.all(
            animations.map((animation) => fieldAt(job, animation, middle)),
          );
          return percentile(
            (point) => Math.hypot(...fields.map((field) => field[point])),
            points,
            0.9,
          );
        },
      };
    });

    this.recipe = $derived.by(() => {
      if (!components || !typical.value) return null;
      const length = look.arrowLength * seeds.spacing;
      const { points, tails } = seeds;
      return {
        components,
        points,
        tails,
        gain: (TYPICAL_LENGTH * length) / typical.value,
        longest: LONGEST * length,
      };
    });
  }
}
