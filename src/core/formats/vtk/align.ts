import { measurePoints } from '../../geometry/measure';
import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Mesh } from '../../model/mesh';
import type { Note } from '../../model/note';
import { pointCount } from '../../model/points';
import { haveSameCells, isConnected } from '../compare-meshes';
import { type Match, pointMatcher } from '../match-points';
import { type Shift, slightShift } from '../slight-shift';
import { assemble } from './assemble';
import type { Location } from './block';
import type { Frame } from './frame';

/** How to take a frame's values so that they lie on the first frame's mesh. */
export interface Alignment extends Shift {
  kind: Exclude<Match['kind'], 'other'>;
  /** For each point of that mesh, its index in the frame. Undefined if they are the same. */
  sources?: Uint32Array;
}

export const ALIGNMENT_NOTES: Record<Alignment['kind'], Note[]> = {
  same: [],
  moved: [],
  reordered: [
    {
      kind: 'repaired',
      text: 'The points are in another order in some frames, and were matched by position.',
    },
  ],
};

const FIXED_MESH_REMEDY =
  'A spectrum needs the same points in every frame: sample the run onto a fixed surface or grid.';

/** Makes a function that decodes a frame's geometry, and lays it on that of `reference`. */
export function aligner(reference: Mesh, location: Location): (frame: Frame) => Alignment {
  const matchNodes = pointMatcher(reference.nodes);
  let matchCentres: typeof matchNodes | undefined;

  function match(mesh: Mesh, nodes: Match, sameCells: boolean): Match {
    if (sameCells && nodes.kind === 'same') return nodes;
    // Shared corners say which node is which, however far the mesh has moved.
    if (sameCells && nodes.kind !== 'reordered' && isConnected(mesh)) return { kind: 'moved' };
    const found =
      location === 'node'
        ? nodes
        : (matchCentres ??= pointMatcher(centres(reference)))(centres(mesh));
    // Other cells in other places are a new mesh, whose numbers mean nothing on the old one.
    return found.kind === 'moved' && !sameCells ? { kind: 'other' } : found;
  }

  return (frame) => {
    const { mesh, sources: written } = assemble(frame, '');
    const sameCells = haveSameCells(mesh, reference);
    const nodes = matchNodes(mesh.nodes, sameCells && isConnected(mesh));
    const found = match(mesh, nodes, sameCells);
    const own = written?.[location];
    if (found.kind === 'other')
      throw fileError(frame.path, mismatch(reference, mesh), FIXED_MESH_REMEDY);
    if (found.kind === 'moved') return { kind: found.kind, sources: own, nodes: mesh.nodes };
    const shift = slightShift(reference.nodes, mesh.nodes, nodes);
    if (found.kind === 'same') return { kind: found.kind, sources: own, ...shift };
    const sources = own ? found.order.map((at) => own[at]) : found.order;
    return { kind: found.kind, sources, ...shift };
  };
}

function centres(mesh: Mesh): Float64Array {
  return measurePoints({ mesh, location: 'cell' }).positions ?? new Float64Array();
}

function mismatch(reference: Mesh, mesh: Mesh): string {
  const [before, after] = [reference, mesh].map(
    (of) =>
      `${formatCount(pointCount({ mesh: of, location: 'node' }), 'node')} and ${formatCount(of.shapes.length, 'cell')}`,
  );
  if (before !== after) return `The point count changes over time, from ${before} to ${after}.`;
  return 'Its points are in other places and another order than those of the first frame.';
}
