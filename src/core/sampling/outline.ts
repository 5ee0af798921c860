import { addScaled, AXES, subtract } from '../geometry/vector';
import { isInputError } from '../model/input-error';
import { Prism } from './prism';
import type { Box, Corners, OutputPoints, SamplingSpec, Transducer, Vector } from './spec';

type Segment = [Vector, Vector];

/** A round contour would otherwise be drawn as a solid wall of lines. */
const MOST_RIBS = 16;

/**
 * Line segments, as x, y, z of each end, that preview a selection and its output points. It is
 * drawn while a form is half filled in, so whatever makes no sense yet is left out.
 */
export function outlineOf({ selection: { crop, transducer }, output }: SamplingSpec): Float64Array {
  const segments = [
    ...(crop ? boxOutline(crop) : []),
    ...(transducer ? prismOutline(transducer) : []),
    ...outputOutline(output),
  ];
  const drawable = segments
    .map((segment) => segment.flat())
    .filter((ends) => ends.length === 6 && ends.every(Number.isFinite));
  return Float64Array.from(drawable.flat());
}

function outputOutline(output: OutputPoints): Segment[] {
  switch (output.kind) {
    case 'field':
    case 'probe':
      return [];
    case 'volume-grid':
      return output.box ? boxOutline(output.box) : [];
    case 'volume-line':
    case 'volume-profile':
      return [[output.from, output.to]];
    case 'surface-line':
      return [[output.corners[0], output.corners[2]]];
    case 'surface-grid':
    case 'surface-profile':
      return parallelogram(output.corners);
  }
}

function ring(corners: Vector[]): Segment[] {
  return corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);
}

function parallelogram([first, second, third]: Corners): Segment[] {
  return ring([first, second, third, addScaled(first, subtract(third, second), 1)]);
}

function boxOutline({ min, max }: Box): Segment[] {
  const corner = (bits: number): Vector =>
    AXES.map((axis) => ((bits >> axis) & 1 ? max : min)[axis]) as Vector;
  return AXES.flatMap((axis) =>
    [0, 1, 2, 3, 4, 5, 6, 7]
      .filter((bits) => !((bits >> axis) & 1))
      .map((bits): Segment => [corner(bits), corner(bits | (1 << axis))]),
  );
}

function prismOutline(transducer: Transducer): Segment[] {
  try {
    const { near, far } = new Prism(transducer);
    const stride = Math.ceil(near.length / MOST_RIBS);
    const ribs = near.map((corner, index): Segment => [corner, far[index]]);
    return [...ring(near), ...ring(far), ...ribs.filter((_, index) => index % stride === 0)];
  } catch (error) {
    if (!isInputError(error)) throw error;
    // The contour alone shows what is wrong with it.
    return ring(transducer.contour);
  }
}
