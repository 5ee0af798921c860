import { untrack } from 'svelte';
import type { Drawable } from '../../core/geometry/drawable';
import { fillGroup } from '../../core/store/storage';
import type { StoredGrid } from '../../core/volume/spec';
import { COLOUR_MAPS } from '../../viz/colour-maps';
import type { ColourScale } from '../../viz/colour-scale';
import { Computation } from '../state/computation.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { Field } from '../state/field.svelte';
import type { Variant } from '../state/field.svelte';
import { planeOf } from '../state/look.svelte';
import type { Look } from '../state/look.svelte';
import { Arrows } from './arrows.svelte';
import type { ActorRecipe } from './recipe';

/** One dataset in a scene: the surfaces, cuts and grid that its look calls for, and its fields. */
export class Actor {
  /** One for each band on show; null for a band that this dataset does not have. */
  fields = $state.raw<(Field | null)[]>([]);
  readonly updating: boolean;
  readonly #isSolid: boolean;
  readonly #faces: Drawable | null;
  readonly #cuts: Computation<Drawable[]>;
  readonly #grid: Computation<StoredGrid>;
  readonly #arrows: Arrows;

  /** Create it where `$effect` may be used. `variants` is null when there is no grid of bands. */
  constructor(
    readonly exploration: Exploration,
    variants: () => (Variant | null)[] | null,
    readonly look: Look = exploration.entry.look,
  ) {
    const { entry, dataset, field, fieldSource } = exploration;
    const { points, geometry } = dataset;
    if (!points.mesh || !field || !fieldSource)
      throw new TypeError('Only a mesh can be in a scene.');
    this.#isSolid = geometry.dimensions.includes(3);
    const mesh = {
      source: { points, geometry },
      key: { group: dataset.group, name: `mesh ${entry.corrections.lengthUnit}` },
    };

    $effect(() => {
      const bands = variants();
      this.fields = untrack(
        () => bands?.map((variant) => variant && new Field(fieldSource, variant)) ?? [field],
      );
    });

    const someParts = new Computation<Drawable>(() => {
      const { hiddenParts } = look;
      if (hiddenParts.length === 0) return null;
      return { subject: points, work: (job) => job.run('extractSurface', { points, hiddenParts }) };
    });
    this.#faces = $derived(look.faces === 'hidden' ? null : (someParts.value ?? entry.surface));

    // A cut that is under way is let finish, or a plane in motion would never be drawn.
    let planes = $state('[]');
    this.#cuts = new Computation(() => {
      const { hiddenParts } = look;
      const requests = (JSON.parse(planes) as ReturnType<typeof planeOf>[]).map((plane) => ({
        key: mesh.key,
        plane,
        hiddenParts,
      }));
      if (requests.length === 0) return null;
      return {
        subject: points,
        work: (job) =>
          Promise.all(
            requests.map(
              async (request) =>
                (await job.run('cutAgain', request, job.workers - 1)) ??
                job.run('cutVolume', { ...mesh, ...request }, job.workers - 1),
            ),
          ),
      };
    });
    $effect(() => {
      const wanted = JSON.stringify(look.cuts.map((cut) => planeOf(cut)));
      if (!this.#cuts.pending) planes = wanted;
    });

    const needsGrid = $derived(look.isosurfaces || look.rendering);
    this.#grid = new Computation(() => {
      if (!needsGrid) return null;
      const request = { ...mesh, box: look.region, resolution: look.resolution };
      return {
        subject: points,
        label: `Resampling ${dataset.name}`,
        work: (job) =>
          fillGroup(job.storage, 'grid', (group) =>
            job.run('buildGrid', { ...request, group }, job.workers - 1),
          ),
        groupOf: (grid) => grid.group,
      };
    });

    this.#arrows = new Arrows(
      exploration,
      () => this.#cuts.value ?? (this.#faces ? [this.#faces] : []),
    );
    this.updating = $derived(this.#grid.pending || this.fields.some((one) => one?.updating));
  }

  /** The scale that holds all its bands. */
  get suggestedScale(): ColourScale | null {
    return scaleHolding(this.fields.map((field) => field?.shading?.suggested));
  }

  isoValues(scale: ColourScale | null): number[] {
    const { isosurfaces, isoFraction } = this.look;
    return scale && isosurfaces ? isoValuesAt(scale, isoFraction) : [];
  }

  recipe(scale: ColourScale | null): ActorRecipe {
    const { dataset, choices } = this.exploration;
    const { look } = this;
    const { points, motion } = dataset;
    return {
      // A mode goes on for as long as another dataset's clock does.
      time: choices.mode ? { ...choices.clock, frames: Infinity } : choices.clock,
      location: points.mesh ? points.location : 'node',
      motion,
      shadings: this.fields.map((field) => field?.shading ?? null),
      scale,
      faces: this.#faces && {
        surface: this.#faces,
        ghost: look.faces === 'ghost',
        enclose: this.#isSolid,
      },
      cuts: this.#cuts.value ?? [],
      grid: this.#grid.value,
      isoValues: this.isoValues(scale),
      opacity: look.rendering ? look.opacity : null,
      arrows: this.#arrows.recipe,
    };
  }
}

export function scaleHolding(some: (ColourScale | null | undefined)[]): ColourScale | null {
  const scales = some.flatMap((scale) => scale ?? []);
  if (scales.length <= 1) return scales.at(0) ?? null;
  const max = Math.max(...scales.map((scale) => scale.max));
  const min = Math.min(...scales.map((scale) => scale.min));
  const signed = scales.find(({ map }) => COLOUR_MAPS[map].diverging);
  const reach = Math.max(max, -min);
  return signed ? { map: signed.map, min: -reach, max: reach } : { map: scales[0].map, min, max };
}

/** Rounded to what a caption can state. */
function isoValuesAt({ map, min, max }: ColourScale, fraction: number): number[] {
  const quantum = 10 ** Math.floor(Math.log10(max - min) - 2);
  const rounded = (value: number): number =>
    Number((quantum * Math.round(value / quantum)).toPrecision(12));
  if (!COLOUR_MAPS[map].diverging) return [rounded(min + fraction * (max - min))];
  return [-rounded(fraction * max), rounded(fraction * max)];
}
