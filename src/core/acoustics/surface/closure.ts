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

  const sample = sampleByArea(sheet, faces, SAMPLES);
  const bodies = patches.filter((patch) => patch.closed).slice(0, SAMPLES);
  const isBuried = (face: number): boolean => {
    const step = (0.01 * senses[face] * widths[face]) / sheet.areas[face];
    const before = addScaled(vectorAt(sheet.centres, face), vectorAt(sheet.vectors, face), step);
    return rays.encloses(before, senses);
  };
  if (
    sample.filter(isBuried).length > 0.03 * SAMPLES ||
    bodies.some((body) => sampleByArea(sheet, body.faces, 3).every(isBuried))
  ) {
    found.warnings.push(
      'One surface lies inside another, so its sound is counted twice. Choose the parts of only one of them.',
    );
  }
  const isFlap = (face: number): boolean =>
    [0, 1].every((attempt) => {
      const { before, behind } = rays.layers(face, attempt);
      return before + behind === 0;
    });
  if (closed && openEdges > 0 && sample.filter(isFlap).length > 0.05 * SAMPLES) {
    found.warnings.push(
      'Some panels enclose nothing, as where planes run on past each other. They are added in all the same: crop the planes to where they meet.',
    );
  }
  return closed;
}
