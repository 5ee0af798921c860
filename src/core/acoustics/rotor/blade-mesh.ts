// The blades as they are drawn: a quad for each element, with its quarter chord on the radial line.

import { Shape } from '../../model/mesh';
import type { Mesh } from '../../model/mesh';
import { TURN } from './model';
import type { Rotor, Station } from './model';
import { edgesBetween } from './stations';

type Rib = Pick<Station, 'radius' | 'chord' | 'twist'>;

/** Of the leading and the trailing edge, in chords ahead of the radial line. */
const CHORD_ENDS = [0.25, -0.75];

/** The sections at which elements meet. */
function ribsOf({ stations }: Rotor): Rib[] {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const between = (key: keyof Rib): number[] =>
    edgesBetween(
      stations.map((station) => station[key]),
      first[key],
      last[key],
    );
  const [radii, chords, twists] = [between('radius'), between('chord'), between('twist')];
  const count = stations.length;
  if (count === 1) radii.splice(0, 2, first.radius - first.span / 2, first.radius + first.span / 2);
  else {
    radii[0] = Math.min(first.radius, radii[1] - first.span);
    radii[count] = Math.max(last.radius, radii[count - 1] + last.span);
  }
  return radii.map((radius, at) => ({ radius, chord: chords[at], twist: twists[at] }));
}

/** x, y, z of each node, once the first blade has turned this far from +y. */
export function bladeNodes(rotor: Rotor, turned: number): number[] {
  const { blades, sense, collective } = rotor;
  const ribs = ribsOf(rotor);
  return Array.from({ length: blades }, (_, blade) => {
    const azimuth = turned + (TURN * blade) / blades;
    const [cosine, sine] = [Math.cos(azimuth), Math.sin(azimuth)];
    return ribs.flatMap(({ radius, chord, twist }) =>
      CHORD_ENDS.flatMap((end) => {
        const ahead = end * chord * Math.cos(twist + collective);
        const x = end * chord * Math.sin(twist + collective);
        return [x, radius * cosine - ahead * sine, sense * (radius * sine + ahead * cosine)];
      }),
    );
  }).flat();
}

export function bladeMesh(rotor: Rotor): Mesh {
  const count = rotor.stations.length;
  const cells = rotor.blades * count;
  // Normals point to the suction side in either sense.
  const corners = rotor.sense > 0 ? [1, 3, 2, 0] : [0, 2, 3, 1];
  return {
    nodes: Float64Array.from(bladeNodes(rotor, 0)),
    shapes: new Uint8Array(cells).fill(Shape.quad),
    offsets: Uint32Array.from({ length: cells + 1 }, (_, cell) => 4 * cell),
    connectivity: Uint32Array.from({ length: 4 * cells }, (_, at) => {
      const cell = at >> 2;
      return 2 * (cell + Math.floor(cell / count)) + corners[at % 4];
    }),
    parts: Array.from({ length: rotor.blades }, (_, blade) => ({
      name: `Blade ${blade + 1}`,
      firstCell: blade * count,
      cells: count,
    })),
  };
}
