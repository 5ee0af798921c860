import Waypoints from '@lucide/svelte/icons/waypoints';
import { farFieldMap } from '../../core/acoustics/far-field/far-field-map';
import { OBSERVERS } from '../../core/acoustics/observers';
import { vectorAt } from '../../core/geometry/vector';
import { showingOf } from '../../core/model/showing';
import { parentOf } from '../../core/project/tree';
import { calculate } from '../calculate/calculations';
import type { Exploration } from '../state/exploration.svelte';
import { pointName } from '../state/observers';
import { workspace } from '../state/workspace.svelte';
import type { Action } from './action';

/** Adds the map of what each panel gives to one observer in the chosen band, beside the far field. */
function mapContributions({ dataset, choices, entry: { node } }: Exploration, point: number): void {
  const surface = parentOf(workspace.session.project, node.id);
  const { positions } = dataset.geometry;
  if (node.kind !== 'calculation' || !surface || !positions) return;
  const shared = Object.entries(node.settings).filter(
    ([key]) => key in farFieldMap.parameters && !(key in OBSERVERS),
  );
  const { band, bandLabel } = choices;
  const settings = {
    ...Object.fromEntries(shared),
    // Rounding leaves 1e-17 where a circle crosses an axis.
    observers: vectorAt(positions, point)
      .map((coordinate) => Number(coordinate.toFixed(6)))
      .join(),
    bands: band ? `${band.low}-${band.high}` : 'third',
  };
  const name = `contributions to ${pointName(dataset, point)}${band ? `, ${bandLabel}` : ''}`;
  calculate(surface, { function: farFieldMap.name, settings, name }, true);
}

export const MAP_SOURCES: Action = {
  label: 'Map its sources',
  help: 'What does each panel give to this observer, in the band or else by third octave?',
  icon: Waypoints,
  needsPin: true,
  suits: ({ entry: { node } }) => node.kind === 'calculation' && Boolean(showingOf(node).mappable),
  run: (exploration, pin) => pin && mapContributions(exploration, pin.point),
};
