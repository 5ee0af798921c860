import { groupMembers, membersOf } from '../geometry/index-list';
import { InputError } from '../model/input-error';
import { highestDimension, type MeshSource, type Step } from './elements';
import { leafFinder } from './octree';
import { labelByParts } from './parts';
import { joinConnected, pointNormals, splitByFacing } from './sides';
import { MOST_SUBSAMPLE } from './spec';
import { groupWeights, weightedCentres } from './weights';

/** Merges neighbours into points `2 ** level` times coarser, keeping the mean by size. */
export function subsample(source: MeshSource, level: number): Step {
  if (!(Number.isInteger(level) && level >= 0 && level <= MOST_SUBSAMPLE)) {
    throw new InputError(
      `The subsample level is ${level}. Give a whole number from 0 to ${MOST_SUBSAMPLE}; ` +
        'each level doubles the width of the cells.',
    );
  }
  const { points, geometry } = source;
  if (highestDimension(geometry) === 0) {
    throw new InputError(
      'These points have no cells, and so no size to make coarser. Use a crop box instead.',
    );
  }

  const { binOf, bins } = assignBins(source, level);
  const { count, setOf } = joinConnected(points, binOf, bins).number();
  const sizes = new Float64Array(count);
  const dimensions = new Uint8Array(count);
  setOf.forEach((merged, point) => {
    sizes[merged] += geometry.sizes[point];
    dimensions[merged] = geometry.dimensions[point];
  });

  const weights = groupWeights(setOf, count, geometry.sizes);
  const pointOf = points.merged ? points.merged.pointOf.map((point) => setOf[point]) : setOf;
  return {
    weights,
    points: { ...points, merged: { count, pointOf } },
    geometry: { positions: weightedCentres(weights, geometry.positions), sizes, dimensions },
    notes: [],
  };
}

/** Points share a bin if they have the same parts, dimension, octree leaf and facing. */
function assignBins(source: MeshSource, level: number): { binOf: Uint32Array; bins: number } {
  const { points, geometry } = source;
  const { dimensions } = geometry;
  const classOf = labelByParts(points, points.mesh.parts).map(
    (label, point) => 4 * label + dimensions[point],
  );
  const classCount = 1 + classOf.reduce((highest, next) => Math.max(highest, next), 0);
  const classes = groupMembers(classOf, classCount);
  const forEachLeaf = leafFinder(source, level);
  const normals = dimensions.includes(2) ? pointNormals(points) : null;

  const binOf = new Uint32Array(dimensions.length);
  let bins = 0;
  const addBin = (members: ArrayLike<number>): void => {
    for (let at = 0; at < members.length; at++) binOf[members[at]] = bins;
    bins++;
  };
  for (let index = 0; index < classCount; index++) {
    const members = membersOf(classes, index);
    if (members.length === 0) continue;
    const dimension = dimensions[members[0]];
    if (dimension === 0) {
      for (const point of members) addBin([point]);
    } else if (dimension === 2 && normals) {
      forEachLeaf(members, (leaf) => splitByFacing(leaf, normals).forEach(addBin));
    } else {
      forEachLeaf(members, addBin);
    }
  }
  return { binOf, bins };
}
