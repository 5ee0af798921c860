import { prefersReducedMotion } from 'svelte/motion';
import type { Region } from '../../core/explore/hot-spots';
import { vectorAt } from '../../core/geometry/vector';
import type { Exploration } from '../state/exploration.svelte';
import { centralPlane } from '../state/look.svelte';
import { stage } from '../state/stage.svelte';

/** Pins a region's loudest point, and brings it into sight. */
export function visit({ dataset, entry, pins }: Exploration, { point, size, part }: Region): void {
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
  stage.flyTo?.({
    position,
    width: dimension > 0 ? size ** (1 / dimension) : 0,
    turns: dimension < 3,
    atOnce: prefersReducedMotion.current,
  });
}
