import { boxAround } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import { indicesWhere } from '../geometry/index-list';
import { measurePoints } from '../geometry/measure';
import { distance, vectorAt } from '../geometry/vector';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { sumOf } from '../model/numbers';
import type { MeshPoints } from '../model/points';
import type { Domain } from './domain';
import type { Step } from './elements';
import { latticeMesh, latticePositions, type Lattice } from './lattice';
import type { Vector } from './spec';
import { WeightsBuilder } from './weights';

/** An element that is one radius away but for rounding is within reach. */
const GENEROUS = 1 + 1e-9;

/** Samples at the points of a lattice. On a surface, each is first projected along `normal`. */
export function rake(domain: Domain, lattice: Lattice, radius: number, normal?: Vector): Step {
  const { locator, source } = domain;
  const nodes = latticePositions(lattice);
  const inReach = reachFinder(domain, radius);
  const missing = new Uint8Array(nodes.length / 3);
  const weights = new WeightsBuilder();

  for (let point = 0; point < missing.length; point++) {
    const wanted = vectorAt(nodes, point);
    const location = normal ? locator.project(wanted, normal) : locator.locate(wanted);
    if (location) {
      nodes.set(location.position, 3 * point);
      const near = inReach(location.position);
      weights.addMean(near.length > 0 ? near : [domain.pointAt(location)], source.geometry.sizes);
    } else {
      missing[point] = 1;
    }
    weights.endRow();
  }

  const lost = sumOf(missing);
  if (lost === missing.length) {
    throw domain.missedBy(
      'Every point of the rake',
      normal
        ? 'Move its corners so that it faces the surface.'
        : 'Move it into the data, or give it more points.',
    );
  }

  const points: MeshPoints = {
    mesh: latticeMesh(lattice.counts, nodes, missing),
    location: 'node',
  };
  const geometry = measurePoints(points);
  geometry.sizes = geometry.sizes.map((size, point) => (missing[point] ? 0 : size));
  const notes = lost > 0 ? [missingNote(lost, missing.length, domain.dimension)] : [];
  return { weights: weights.finish(), points, geometry, notes };
}

/** Makes a function that lists the points centred within `radius` of a position, in file order. */
function reachFinder({ source, dimension }: Domain, radius: number): (at: Vector) => number[] {
  if (!(radius >= 0 && radius < Infinity)) {
    throw new InputError(
      `The probe radius is ${radius}. Give a length of 0 or more; 0 takes the nearest element.`,
    );
  }
  if (radius === 0) return () => [];
  const { positions, dimensions } = source.geometry;
  const candidates = indicesWhere(dimensions.length, (point) => dimensions[point] === dimension);
  const tree = new BoxTree(positions, positions, candidates);
  const reach = GENEROUS * radius;
  return (centre) => {
    const near: number[] = [];
    tree.inBox(boxAround(centre, reach), (point) => {
      if (distance(centre, vectorAt(positions, point)) <= reach) near.push(point);
    });
    return near.sort((a, b) => a - b);
  };
}

function missingNote(lost: number, total: number, dimension: number): Note {
  const cause =
    dimension === 2
      ? 'no selected surface lies along the normal there'
      : 'outside the selected data, or inside a solid body';
  const verb = lost === 1 ? 'is' : 'are';
  return {
    kind: 'skipped',
    text: `${formatCount(lost)} of the ${formatCount(total)} rake points ${verb} missing: ${cause}.`,
  };
}
