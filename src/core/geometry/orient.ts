import type { Faces } from './cells';
import { addFace, clearMoments, type Moments } from './moments';

const NONE = -1;

/**
 * Makes a function that turns every face of a solid cell outwards. Files list a polyhedron's faces
 * in either sense, and a test against the centre fails for non-convex cells, so the sense is passed
 * from face to face: two neighbours agree when they run along their shared edge in opposite ways.
 */
export function faceOrienter(nodes: Float64Array): (faces: Faces) => void {
  // The cell's edges, numbered by the corner they leave, and chained by their lower node.
  const firstEdge = new Int32Array(nodes.length / 3).fill(NONE);
  const nextEdge: number[] = [];
  const edgeEnd: number[] = [];
  const edgeFace: number[] = [];
  /** For each face: 1 to keep, -1 to reverse, 0 if not yet reached. */
  const senses: number[] = [];
  const queue: number[] = [];
  const moments: Moments = { size: 0, x: 0, y: 0, z: 0 };

  function chainEdges({ count, offsets, corners }: Faces): void {
    for (let face = 0; face < count; face++) {
      senses[face] = 0;
      for (let edge = offsets[face]; edge < offsets[face + 1]; edge++) {
        edgeEnd[edge] = corners[edge + 1 < offsets[face + 1] ? edge + 1 : offsets[face]];
        edgeFace[edge] = face;
        const lower = Math.min(corners[edge], edgeEnd[edge]);
        nextEdge[edge] = firstEdge[lower];
        firstEdge[lower] = edge;
      }
    }
  }

  /** The same edge in another face, unless there are several, as where a cell touches itself. */
  function twinOf(edge: number, corners: number[]): number {
    const lower = Math.min(corners[edge], edgeEnd[edge]);
    const upper = Math.max(corners[edge], edgeEnd[edge]);
    let twin = NONE;
    for (let other = firstEdge[lower]; other !== NONE; other = nextEdge[other]) {
      if (other === edge || Math.max(corners[other], edgeEnd[other]) !== upper) continue;
      if (twin !== NONE) return NONE;
      twin = other;
    }
    return twin;
  }

  /** Gives a sense to all faces joined to `seed`, such that they enclose a positive volume. */
  function spreadFrom(seed: number, faces: Faces): void {
    const { offsets, corners } = faces;
    let reached = 0;
    let volume = 0;
    queue[reached++] = seed;
    senses[seed] = 1;
    for (let turn = 0; turn < reached; turn++) {
      const face = queue[turn];
      addFace(nodes, faces, face, corners[0], null, clearMoments(moments));
      volume += senses[face] * moments.size;
      for (let edge = offsets[face]; edge < offsets[face + 1]; edge++) {
        const twin = twinOf(edge, corners);
        if (twin === NONE || senses[edgeFace[twin]] !== 0) continue;
        senses[edgeFace[twin]] = corners[twin] === corners[edge] ? -senses[face] : senses[face];
        queue[reached++] = edgeFace[twin];
      }
    }
    if (volume < 0) for (let turn = 0; turn < reached; turn++) senses[queue[turn]] *= -1;
  }

  return (faces) => {
    const { count, offsets, corners } = faces;
    chainEdges(faces);
    // A closed cell needs one seed. Hanging nodes can leave faces that share no whole edge.
    for (let face = 0; face < count; face++) if (senses[face] === 0) spreadFrom(face, faces);
    for (let face = 0; face < count; face++) if (senses[face] < 0) reverseFace(faces, face);
    for (let at = 0; at < offsets[count]; at++) firstEdge[corners[at]] = NONE;
  };
}

function reverseFace({ offsets, corners }: Faces, face: number): void {
  for (let low = offsets[face], high = offsets[face + 1] - 1; low < high; low++, high--) {
    const node = corners[low];
    corners[low] = corners[high];
    corners[high] = node;
  }
}
