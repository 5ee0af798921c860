import { SettingError } from '../../analysis/parameter';
import { indicesWhere } from '../../geometry/index-list';
import { formatCount } from '../../model/format-number';
import { balanceOf } from './balance';
import type { End } from './caps';
import type { Findings } from './findings';
import type { SurfaceValues } from './settings';
import { along, levelsOf } from './sheet';
import type { Shell } from './shell';

/** The weight of each face in the sum, with the sign that turns it outward. */
export function weighFaces(
  shell: Shell,
  senses: Int8Array,
  ends: End[],
  mode: SurfaceValues['endCaps'],
  found: Findings,
): Float64Array {
  const weights = Float64Array.from(senses);
  const caps = ends.flatMap((end) => end.caps);
  if (caps.length === 0) return weights;
  const faces = caps.flatMap((cap) => cap.faces);
  if (mode === 'off') {
    for (const face of faces) weights[face] = 0;
    found.facts.push({
      label: 'End caps',
      text: `${caps.length} left out, ${formatCount(faces.length, 'panel')}`,
    });
    found.warnings.push(
      'With the end caps left out, the sound that passes through them is missing, most of all along their axis.',
    );
    return weights;
  }

  for (const end of ends) if (end.caps.length > 1) average(shell, end, weights);
  found.facts.push({ label: 'End caps', text: `${caps.length} averaged` });
  if (caps.length === ends.length) {
    found.warnings.push('No end has more than one cap, so averaging changes nothing.');
  }
  const all = indicesWhere(weights.length);
  if (balanceOf(shell, all, weights).gap > balanceOf(shell, all, senses).gap + 0.01) {
    throw new SettingError(
      'endCaps',
      'These caps do not each close the surface, so they cannot be averaged. Name only those that reach right across it.',
    );
  }
  return weights;
}

/** The mean of the closed surfaces that end at each cap. */
function average({ sheet }: Shell, { outward, caps }: End, weights: Float64Array): void {
  const levels = caps.map(({ low, high }) => (low + high) / 2);
  const outer = caps[caps.length - 1].faces.map((face) => weights[face]);
  for (let face = 0; face < sheet.count; face++) {
    const [low, high] = levelsOf(sheet, outward, face);
    let held = 0;
    // A cap may cut through a side panel.
    for (const level of levels)
      held += level >= high ? 1 : Math.max(0, (level - low) / (high - low));
    weights[face] *= held / caps.length;
  }
  for (const cap of caps) {
    cap.faces.forEach((face, index) => {
      const sense =
        cap === caps.at(-1) ? outer[index] : Math.sign(along(sheet.vectors, face, outward));
      weights[face] = sense / caps.length;
    });
  }
}
