import { indicesWhere } from '../../geometry/index-list';
import { addScaled, vectorAt } from '../../geometry/vector';
import { formatCount } from '../../model/format-number';
import { balanceOf, closesUp } from './balance';
import { percent } from './findings';
import type { Findings } from './findings';
import type { Topology } from './patches';
import type { Rays } from './rays';
import { sampleByArea } from './sheet';
import type { Shell } from './shell';

const SAMPLES = 100;

/** Says whether the shell is closed, and warns of what would be counted twice. */
export function checkClosure(
  shell: Shell,
  topology: Topology,
  senses: Int8Array,
  rays: Rays,
  found: Findings,
): boolean {
  const { sheet, used, mirrors, widths } = shell;
  const { openEdges, junctions, patches } = topology;
  const faces = indicesWhere(sheet.count, (face) => used[face] === 1);
  const balance = balanceOf(shell, faces, senses);
  const closed = openEdges === 0 || closesUp(balance);
  const edges = formatCount(openEdges, shell.span ? 'open end' : 'open edge');
  const how = `${mirrors.length > 0 ? ' by symmetry' : ''}${openEdges > 0 ? ', in unjoined pieces' : ''}`;
  const text = closed
    ? `Closed${how}`
    : `${edges}, net area ${percent(balance.gap < 1e-6 ? 0 : balance.gap)}`;
  found.facts.push({ label: 'Closure', text });
  if (junctions > 0) {
    found.warnings.push(
      `More than two panels meet at ${formatCount(junctions, 'edge')}. Inner walls and repeated panels are all added in: leave them out, or name them as end caps.`,
    );
  }
  if (patches.length === 1) return closed;

  function windingBefore(face: number): number {
    const step = (0.01 * senses[face] * widths[face]) / sheet.areas[face];
    const before = addScaled(vectorAt(sheet.centres, face), vectorAt(sheet.vectors, face), step);
    return rays.winding(before, senses);
  }
  // Just outside a closed surface the winding number is 0, or 1 within another.
  const isBuried = (winding: number): boolean => winding > 0.85;
  const isStray = (winding: number): boolean => Math.abs(winding - Math.round(winding)) > 0.2;
  const windings = sampleByArea(sheet, faces, SAMPLES).map(windingBefore);
  const bodies = patches.filter((patch) => patch.closed).slice(0, SAMPLES);
  if (
    windings.filter(isBuried).length > 0.03 * SAMPLES ||
    bodies.some((body) => sampleByArea(sheet, body.faces, 3).map(windingBefore).every(isBuried))
  ) {
    found.warnings.push(
      'One surface lies inside another, so its sound is counted twice. Choose the parts of only one of them.',
    );
  }
  if (closed && openEdges > 0 && windings.filter(isStray).length > 0.05 * SAMPLES) {
    found.warnings.push(
      'The pieces run on past each other or leave gaps, so some panels enclose nothing. They are added in all the same: crop planes to where they meet.',
    );
  }
  return closed;
}
