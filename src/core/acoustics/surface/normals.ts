import { formatCount } from '../../model/format-number';
import type { Findings } from './findings';
import type { SurfaceValues } from './settings';

/** Overrides the outward senses if the settings ask for that, and says what was done. */
export function settleNormals(
  weights: Float64Array,
  normals: SurfaceValues['normals'],
  closed: boolean,
  found: Findings,
): void {
  const turned = weights.filter((weight) => weight < 0).length;
  const kept = weights.filter((weight) => weight > 0).length;
  const open = 'The surface is open, so the sound of whatever would close it is missing';
  if (normals === 'outward') {
    const count = kept === 0 ? 'All' : `${formatCount(turned)} of ${formatCount(turned + kept)}`;
    const text = closed
      ? turned > 0
        ? `${count} turned outward`
        : 'All outward'
      : `${turned > 0 ? count : 'None'} turned, by a guess`;
    found.facts.push({ label: 'Normals', text });
    if (!closed) {
      found.warnings.push(
        `${open}, and its outer side is a guess. Reversing all normals changes the sign of the pressure but no level. If it stands on a plane, give that as a symmetry plane.`,
      );
    }
    return;
  }
  const sign = normals === 'keep' ? 1 : -1;
  weights.forEach((weight, face) => (weights[face] = sign * Math.abs(weight)));
  found.facts.push({ label: 'Normals', text: sign > 0 ? 'As in the file' : 'All flipped' });
  const inward = sign > 0 ? turned : kept;
  if (!closed) found.warnings.push(`${open}.`);
  if (inward > 0 && (closed || inward < turned + kept)) {
    found.warnings.push(
      `The normals of ${formatCount(inward, 'face')} seem to point inward, which gives their sound the wrong sign. Have them turned outward.`,
    );
  }
}
