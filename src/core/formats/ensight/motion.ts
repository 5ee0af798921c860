import { isInputError } from '../../model/input-error';
import type { Mesh } from '../../model/mesh';
import { areEqual, haveSameCells, isConnected } from '../compare-meshes';
import type { FrameRun } from '../format';
import { matchPoints } from '../match-points';
import type { FileSet } from '../source';
import { LINE_BYTES } from './cursor';
import { readGeometry } from './geometry';
import { openCursor, readSpan, type Span } from './span';

/** The step that gave the mesh, in a case that has a geometry for each step. */
export interface ChangingGeometry {
  reference: Span;
  nodeLimit: number;
}

/** Makes a function that gives a step's nodes. One that repeats the reference is not decoded. */
export function nodeReader(
  { reference, nodeLimit }: ChangingGeometry,
  binary: boolean,
  files: FileSet,
): (span: Span) => Promise<FrameRun['nodes']> {
  const decode = (bytes: Uint8Array, span: Span): Mesh =>
    readGeometry(openCursor(bytes, span, binary), nodeLimit).mesh;
  let referenceBytes: Uint8Array | undefined;
  let referenceMesh: Mesh | undefined;

  return async (span) => {
    if (span.path === reference.path && span.start === reference.start) return undefined;
    referenceBytes ??= await readSpan(reference, files);
    try {
      const bytes = await readSpan(span, files);
      if (areEqual(afterTitle(bytes), afterTitle(referenceBytes))) return undefined;
      referenceMesh ??= decode(referenceBytes, reference);
      return movedNodes(referenceMesh, decode(bytes, span));
    } catch (error) {
      // The values do not depend on it, so damage to a later mesh need not cost the case.
      if (isInputError(error)) return 'remeshed';
      throw error;
    }
  };
}

/** The lines of description may state the time. */
function afterTitle(bytes: Uint8Array): Uint8Array {
  const head = String.fromCharCode(...bytes.subarray(0, 6 * LINE_BYTES));
  return bytes.subarray(Math.max(0, head.search(/node id/i)));
}

function movedNodes(reference: Mesh, mesh: Mesh): FrameRun['nodes'] {
  // With change_coords_only, one step alone lists the elements.
  const fits =
    mesh.shapes.length === 0
      ? mesh.nodes.length === reference.nodes.length
      : haveSameCells(mesh, reference);
  if (!fits) return 'remeshed';
  if (areEqual(mesh.nodes, reference.nodes)) return undefined;
  // Shared corners say which node is which, even where a rotor's land on each other's places.
  const renumbered =
    !isConnected(reference) && matchPoints(reference.nodes, mesh.nodes).kind === 'reordered';
  return renumbered ? 'remeshed' : mesh.nodes;
}
