import { prefersReducedMotion } from 'svelte/motion';
import type { Region } from '../../core/explore/hot-spots';
import { vectorAt } from '../../core/geometry/vector';
import type { Exploration } from '../state/exploration.svelte';
import { centralPlane, planeOf } from '../state/look.svelte';
import { stage } from '../scene/stage.svelte';

/** Pins a region's loudest point, and brings it into sight. */
export function visit(exploration: Exploration, { point, peak, size, part }: Region): void {
  const { choices, dataset, entry, pins } = exploration;
  pins.add(point);
  const { positions, dimensions } = dataset.geometry;
  if (!dataset.points.mesh || !positions) return;
  const { look } = entry;
  const position = vectorAt(positions, point);
  const dimension = dimensions[point];
  if (part && look.hiddenParts.includes(part))
    look.hiddenParts = look.hiddenParts.filter((name) => name !== part);
  // Within a volume, only a cut through it shows it.
  if (dimension === 3) {
    const [cut = centralPlane(look.bounds, 'y'), ...others] = look.cuts;
    look.cuts = [{ ...cut, point: position }, ...others];
    if (look.faces === 'solid') look.faces = 'ghost';
  }
  if (choices.view === 'level') uncover(choices.toLevel(peak));
  stage.flyTo?.({
    position,
    width: dimension > 0 ? size ** (1 / dimension) : 0,
    cut: dimension === 3 ? planeOf(look.cuts[0]).normal : undefined,
    atOnce: prefersReducedMotion.current,
  });
}

/** An isosurface of a lower level wraps a hot spot, and hides it from every side. */
function uncover(level: number): void {
  const { production } = stage;
  if (!production) return;
  for (const actor of production.actors) {
    const wraps = actor.isoValues(production.scaleOf(actor)).some((value) => value < level);
    if (wraps) actor.look.isosurfaces = false;
  }
}
