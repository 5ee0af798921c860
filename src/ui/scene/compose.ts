import { fieldAt } from '../../core/explore/animation';
import { placementAt } from '../../core/explore/motion';
import type { Job } from '../../core/jobs/pool';
import { positionOn } from '../../core/model/time-axis';
import { COLOUR_MAPS, colourAt } from '../../viz/colour-maps';
import type { ColourScale } from '../../viz/colour-scale';
import type { Layer, Panel } from '../../viz/scene/description';
import type { Shading } from '../state/field.svelte';
import type { ActorRecipe, ArrowsRecipe, Recipe } from './recipe';

export interface Composition {
  recipe: Recipe;
  panels: Panel[];
  /** For each actor and band; null where there is nothing to show. */
  values: (Float32Array | null)[][];
}

const UNCOLOURED: ColourScale = { map: 'level', min: 0, max: 1 };

/** Computes what a recipe shows at `position`, in frames of its first actor. */
export async function compose(job: Job, recipe: Recipe, position: number): Promise<Composition> {
  const actors = await Promise.all(
    recipe.actors.map((actor, owner) => {
      const own = positionOn(actor.time, recipe.actors[0].time, position);
      return composeActor(job, actor, owner, own, recipe.arrowColour);
    }),
  );
  const ghosts = recipe.context.map((surface): Layer => ({ kind: 'ghost', surface }));
  return {
    recipe,
    panels: recipe.panels.map(({ band, actor, along }) => ({
      along,
      layers: [
        ...(actor === undefined ? actors : [actors[actor]]).flatMap(
          (bands) => bands[band]?.layers ?? [],
        ),
        ...ghosts,
      ],
    })),
    values: actors.map((bands) => bands.map(({ values }) => values)),
  };
}

/** `position` is null when the actor's record does not reach the time on show. */
async function composeActor(
  job: Job,
  actor: ActorRecipe,
  owner: number,
  position: number | null,
  arrowColour: string,
): Promise<{ layers: Layer[]; values: Float32Array | null }[]> {
  const { faces, motion, location, cuts } = actor;
  const [placement, arrows, fields] = await Promise.all([
    motion && faces ? placementAt(job, faces.surface, motion, position ?? 0) : undefined,
    actor.arrows && position !== null ? arrowLayers(job, actor.arrows, position, arrowColour) : [],
    Promise.all(actor.shadings.map((shading) => valuesOf(job, shading, position))),
  ]);

  return Promise.all(
    actor.shadings.map(async (shading, band) => {
      const values = fields[band];
      const scale = shading && actor.scale ? inStoredUnit(actor.scale, shading) : UNCOLOURED;
      const coloured = { kind: 'surface', location, values, scale, owner } as const;
      const layers: Layer[] = [...cuts.map((surface) => ({ ...coloured, surface })), ...arrows];
      if (faces) {
        const { surface, ghost, enclose: farSide } = faces;
        layers.push(
          ghost
            ? { kind: 'ghost', surface, positions: placement?.positions, farSide }
            : { ...coloured, surface, placement },
        );
      }
      if (values && shading) layers.push(...(await gridLayers(job, actor, values, scale, shading)));
      return { layers, values };
    }),
  );
}

async function valuesOf(
  job: Job,
  shading: Shading | null,
  position: number | null,
): Promise<Float32Array | null> {
  if (!shading?.animation) return shading?.still ?? null;
  return position === null ? null : fieldAt(job, shading.animation, position);
}

function inStoredUnit({ map, min, max }: ColourScale, { gain, offset }: Shading): ColourScale {
  return { map, min: (min - offset) / gain, max: (max - offset) / gain };
}

async function gridLayers(
  job: Job,
  { grid, isoValues: shown, opacity }: ActorRecipe,
  values: Float32Array,
  scale: ColourScale,
  { gain, offset }: Shading,
): Promise<Layer[]> {
  if (!grid || (shown.length === 0 && opacity === null)) return [];
  const isoValues = shown.map((value) => (value - offset) / gain);
  const request = { grid, values, isoValues, keepValues: opacity !== null };
  // The last worker, since the first makes the frames.
  const sampled = await job.run('sampleGrid', request, job.workers - 1);
  const layers = sampled.isosurfaces.map((isosurface, index): Layer => {
    const fraction = (isoValues[index] - scale.min) / (scale.max - scale.min);
    // Near the middle of a diverging map both signs are almost white, so they take its strong colours.
    const strong = fraction > 0.5 ? 0.84 : 0.14;
    const colour = colourAt(scale.map, COLOUR_MAPS[scale.map].diverging ? strong : fraction);
    return { kind: 'isosurface', isosurface, colour };
  });
  if (sampled.values && opacity !== null) {
    layers.push({ kind: 'volume', grid, values: sampled.values, scale, opacity });
  }
  return layers;
}

async function arrowLayers(
  job: Job,
  arrows: ArrowsRecipe,
  position: number,
  colour: string,
): Promise<Layer[]> {
  const { components, points, tails, gain, longest } = arrows;
  const fields = await Promise.all(
    components.map((animation) => fieldAt(job, animation, position)),
  );
  const vectors = new Float32Array(3 * points.length);
  points.forEach((point, seed) => {
    const vector = fields.map((field) => gain * field[point]);
    const shortening = Math.min(1, longest / Math.hypot(...vector));
    vectors.set(
      vector.map((component) => shortening * component),
      3 * seed,
    );
  });
  return [{ kind: 'arrows', tails, vectors, colour }];
}
