import { distance, subtract } from '../geometry/vector';
import { InputError } from '../model/input-error';
import { checkFinite, checkOrdered, planeNormal, requireMesh } from './checks';
import { Domain } from './domain';
import type { MeshSource, Step } from './elements';
import { boxEdges } from './lattice';
import { cutByLine } from './line-cut';
import { cutByPlane } from './plane-cut';
import { probe } from './probe';
import { profile } from './profile';
import { rake } from './rake';
import type { OutputPoints, Source } from './spec';

type InVolume = Extract<OutputPoints, { kind: `volume-${string}` }>;
type OnSurface = Extract<OutputPoints, { kind: `surface-${string}` }>;

/** Makes output points from all the points of `source`. */
export function placeOutput(
  source: Source,
  output: Exclude<OutputPoints, { kind: 'field' }>,
): Step {
  if (output.kind === 'probe') return probe(source);
  const onMesh = requireMesh(source, 'be sampled by a rake or a profile');
  return 'corners' in output ? placeOnSurface(onMesh, output) : placeInVolume(onMesh, output);
}

function placeInVolume(source: MeshSource, output: InVolume): Step {
  const domain = new Domain(source, 3);
  if (output.kind === 'volume-grid') {
    const { box = domain.locator.bounds, counts, radius } = output;
    checkFinite("The rake's box", box.min, box.max);
    checkOrdered("The rake's box", box);
    return rake(domain, { origin: box.min, edges: boxEdges(box), counts }, radius);
  }

  const { from, to } = output;
  checkFinite('The ends of the line', from, to);
  if (output.kind === 'volume-line') {
    const lattice = { origin: from, edges: [subtract(to, from)], counts: [output.count] };
    return rake(domain, lattice, output.radius);
  }

  if (distance(from, to) === 0) {
    throw new InputError("The profile's two ends are the same point. Move them apart.");
  }
  const pieces = cutByLine(domain.locator, from, to);
  if (pieces.length === 0) throw domain.missedBy("The profile's line", 'Move its ends.');
  return profile(domain, pieces);
}

function placeOnSurface(source: MeshSource, output: OnSurface): Step {
  const domain = new Domain(source, 2);
  const normal = planeNormal(output.corners);
  const [origin, second, third] = output.corners;
  if (output.kind === 'surface-grid') {
    const edges = [subtract(second, origin), subtract(third, second)];
    return rake(domain, { origin, edges, counts: output.counts }, output.radius, normal);
  }
  if (output.kind === 'surface-line') {
    const edges = [subtract(third, origin)];
    return rake(domain, { origin, edges, counts: [output.count] }, output.radius, normal);
  }

  const pieces = cutByPlane(domain.locator, output.corners, normal);
  if (pieces.length === 0) {
    throw domain.missedBy(
      "The profile's plane",
      'Move its corners so that it cuts across the surface, rather than lying in or beside it.',
    );
  }
  return profile(domain, pieces);
}
