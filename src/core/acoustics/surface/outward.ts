import { indicesWhere } from '../../geometry/index-list';
import { clamp } from '../../model/numbers';
import { balanceOf, closesUp } from './balance';
import type { Patch, Topology } from './patches';
import type { Rays } from './rays';
import { sampleByArea } from './sheet';
import type { Shell } from './shell';

/** Rays for a patch of many faces, and for a lone facet. */
const MOST_RAYS = 24;
const FEWEST_RAYS = 5;

/** Where facets close up as they are, this many are tried before all are believed. */
const SPOT_CHECKS = 300;

/** 1 for each face that points outward in the file, -1 for inward, and 0 outside the shell. */
export function outwardSenses(shell: Shell, topology: Topology, rays: Rays): Int8Array {
  const senses = topology.senses.slice();
  const turn = ({ faces }: Pick<Patch, 'faces'>): void =>
    faces.forEach((face) => (senses[face] *= -1));
  const loose: Patch[] = [];
  for (const patch of topology.patches) {
    if (!patch.closed) loose.push(patch);
    else if (balanceOf(shell, patch.faces, senses).volume < 0) turn(patch);
  }
  if (loose.length === 0) return senses;

  const isLoose = new Uint8Array(senses.length);
  for (const { faces } of loose) for (const face of faces) isLoose[face] = 1;
  const faces = indicesWhere(senses.length, (face) => isLoose[face] === 1);
  // Seen from its rim, a body on a plate has the volume of the body, and a flat plate has none.
  const balance = balanceOf(
    shell,
    faces,
    senses,
    topology.openEdges > 0 ? topology.rim : undefined,
  );
  const closed = closesUp(balance);
  if ((closed || loose.length === 1) && balance.volume < -shell.slack * balance.area)
    turn({ faces });
  if (loose.length === 1) return senses;

  function inward(patch: Patch): boolean {
    for (const ballot of ballots(shell, patch, senses, rays)) if (ballot >= 0) return false;
    return true;
  }
  function vote(patch: Patch): number {
    let lead = 0;
    for (const ballot of ballots(shell, patch, senses, rays)) {
      lead += ballot;
      if (Math.abs(lead) > patch.faces.length) break;
    }
    return Math.sign(lead);
  }
  if (closed) {
    // Gaps and overlaps mislead a few rays, so only all of them together overrule the file.
    const stride = Math.ceil(loose.length / SPOT_CHECKS);
    if (loose.some((patch, index) => index % stride === 0 && inward(patch))) {
      loose.filter(inward).forEach(turn);
    }
    return senses;
  }
  const votes = loose.map(vote);
  // A patch that no ray decides follows the habit of the file.
  const habit = loose.reduce((sum, { area }, index) => sum + area * votes[index], 0);
  loose.filter((_, index) => (votes[index] || habit) < 0).forEach(turn);
  return senses;
}

/** What each ray finds in turn: 1 if the patch faces outward, -1 if inward, and 0 if unclear. */
function* ballots(
  { sheet }: Shell,
  { faces }: Patch,
  senses: Int8Array,
  rays: Rays,
): Generator<number> {
  const many = faces.length >= FEWEST_RAYS;
  const count = clamp(faces.length, FEWEST_RAYS, MOST_RAYS);
  for (const [attempt, face] of sampleByArea(sheet, faces, count).entries()) {
    const { before, behind } = rays.layers(face, many ? 0 : attempt);
    // The outer side sees the open air, or else an even number of faces.
    const open = Number(before === 0) - Number(behind === 0);
    yield senses[face] * (open || (behind % 2) - (before % 2));
  }
}
