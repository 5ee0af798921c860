import { boundsOf, diagonalOf, roundingSlack } from '../geometry/bounds';
import { indicesWhere } from '../geometry/index-list';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import { pointCount } from '../model/points';
import { checkOrdered, describeBox, requireMesh } from './checks';
import { findParts, labelByParts } from './parts';
import type { Box, Selection, Source } from './spec';
import { thin, transducerTest } from './transducer';

/** The points that meet every condition: in file order, or in the order of a list of them. */
export function selectPoints(source: Source, selection: Selection): Uint32Array {
  const { points, parts, crop, transducer } = selection;
  const count = pointCount(source.points);
  if (count === 0) throw new InputError('This dataset has no points. Choose another.');
  let chosen = points ? listedPoints(points, count) : indicesWhere(count);

  if (parts) {
    const onMesh = requireMesh(source, 'be chosen by part').points;
    const labels = labelByParts(onMesh, findParts(onMesh.mesh, parts));
    chosen = chosen.filter((point) => labels[point] > 0);
    if (chosen.length === 0) {
      throw new InputError(
        `None of the ${points ? 'listed ' : ''}points lies in ${parts.join(' or ')}. ` +
          'Choose other parts.',
      );
    }
  }

  if (crop) {
    const { positions } = source.geometry;
    if (!positions) {
      throw new InputError(
        'The file gives no positions for these points, so they cannot be cropped. ' +
          'Choose them by number.',
      );
    }
    chosen = narrow(chosen, cropTest(positions, crop), positions, 'the crop box', 'Widen the box.');
  }

  if (transducer) {
    const onMesh = requireMesh(source, 'be chosen by a transducer');
    const [region, remedy] = transducer.shell
      ? ["the transducer's shell", 'Move the prism so that its walls pass through the data.']
      : ['the transducer', 'Check its contour, axis and length.'];
    const belongs = transducerTest(onMesh, transducer);
    chosen = narrow(chosen, belongs, onMesh.geometry.positions, region, remedy);
    chosen = thin(onMesh, chosen, transducer.spacing);
  }
  return chosen;
}

function listedPoints(list: number[], count: number): Uint32Array {
  const stray = list.find((point) => !(Number.isInteger(point) && point >= 0 && point < count));
  if (stray === undefined && list.length > 0) return Uint32Array.from(new Set(list));
  throw new InputError(
    `${stray === undefined ? 'The list of points is empty' : `There is no point ${stray}`}. ` +
      `The data has ${formatCount(count, 'point')}: give numbers from 0 to ${count - 1}.`,
  );
}

function cropTest(positions: Float64Array, crop: Box): (point: number) => boolean {
  checkOrdered('The crop box', crop);
  const diagonal = diagonalOf(boundsOf(positions));
  const extent = diagonal < Infinity ? diagonal : 0;
  const min = crop.min.map((limit) => limit - roundingSlack(Math.abs(limit), extent));
  const max = crop.max.map((limit) => limit + roundingSlack(Math.abs(limit), extent));
  return (point) => {
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = positions[3 * point + axis];
      if (!(coordinate >= min[axis] && coordinate <= max[axis])) return false;
    }
    return true;
  };
}

/** Keeps the points in a region; if there are none, says where they are instead. */
function narrow(
  chosen: Uint32Array,
  inside: (point: number) => boolean,
  positions: Float64Array,
  region: string,
  remedy: string,
): Uint32Array {
  const kept = chosen.filter(inside);
  if (kept.length > 0) return kept;
  const centres = new Float64Array(3 * chosen.length).map(
    (_, at) => positions[3 * chosen[Math.floor(at / 3)] + (at % 3)],
  );
  const subject = centres.length < positions.length ? 'points chosen so far' : "data's points";
  throw new InputError(
    `No element is centred in ${region}. The ${subject} span ${describeBox(boundsOf(centres))}. ` +
      remedy,
  );
}
