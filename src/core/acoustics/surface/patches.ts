import { addScaled, scale, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { weldCorners } from '../../geometry/weld';
import { along } from './sheet';
import type { Shell } from './shell';

/** Faces that are joined by edges, each of which has just two. */
export interface Patch {
  faces: Uint32Array;
  area: number;
  closed: boolean;
}

export interface Topology {
  patches: Patch[];
  /** 1 or -1 for each face, so that it agrees with its neighbours and most of its patch; else 0. */
  senses: Int8Array;
  openEdges: number;
  /** The mean place of the open edges. */
  rim: Vector;
  /** Edges at which more than two faces meet. */
  junctions: number;
}

const OPEN = -1;
const JUNCTION = -2;
/** Of no length, or continued by a mirror image or along the span. */
const SEALED = -3;

export function findPatches(shell: Shell): Topology {
  const { offsets, areas, count } = shell.sheet;
  const { twins, faceOf, starts, ...edges } = pairEdges(shell);
  const senses = new Int8Array(count);
  const queue = new Uint32Array(count);
  const patches: Patch[] = [];
  let reached = 0;
  for (let seed = 0; seed < count; seed++) {
    if (!shell.used[seed] || senses[seed] !== 0) continue;
    const first = reached;
    let [area, agreeing, closed] = [0, 0, true];
    senses[seed] = 1;
    queue[reached++] = seed;
    for (let turn = first; turn < reached; turn++) {
      const face = queue[turn];
      area += areas[face];
      agreeing += senses[face] * areas[face];
      for (let edge = offsets[face]; edge < offsets[face + 1]; edge++) {
        const twin = twins[edge];
        if (twin === OPEN || twin === JUNCTION) closed = false;
        if (twin < 0 || senses[faceOf[twin]] !== 0) continue;
        // Neighbours agree when they run along their edge in opposite ways.
        senses[faceOf[twin]] = starts[twin] === starts[edge] ? -senses[face] : senses[face];
        queue[reached++] = faceOf[twin];
      }
    }
    const faces = queue.subarray(first, reached);
    if (agreeing < 0) for (const face of faces) senses[face] *= -1;
    patches.push({ faces, area, closed });
  }
  return { patches, senses, ...edges };
}

type Edges = Pick<Topology, 'openEdges' | 'rim' | 'junctions'> & {
  twins: Int32Array;
  faceOf: Uint32Array;
  starts: Uint32Array;
};

/** Edges are numbered by the corner that they leave, and chained by their lower node. */
function pairEdges({ sheet, used, slack, seals }: Shell): Edges {
  const { nodes, offsets } = sheet;
  const starts = weldCorners(sheet, slack);
  const [faceOf, uppers] = [0, 1].map(() => new Uint32Array(starts.length));
  const twins = new Int32Array(starts.length).fill(SEALED);
  const first = new Int32Array(nodes.length / 3).fill(-1);
  const next = new Int32Array(starts.length);
  let junctions = 0;
  for (let face = 0; face < sheet.count; face++) {
    for (let edge = offsets[face]; used[face] && edge < offsets[face + 1]; edge++) {
      const end = starts[edge + 1 < offsets[face + 1] ? edge + 1 : offsets[face]];
      if (end === starts[edge]) continue;
      const lower = Math.min(starts[edge], end);
      uppers[edge] = Math.max(starts[edge], end);
      faceOf[edge] = face;
      let other = first[lower];
      while (other >= 0 && uppers[other] !== uppers[edge]) other = next[other];
      if (other < 0) {
        twins[edge] = OPEN;
        next[edge] = first[lower];
        first[lower] = edge;
      } else if (twins[other] === OPEN) {
        twins[other] = edge;
        twins[edge] = other;
      } else {
        if (twins[other] >= 0) {
          twins[twins[other]] = JUNCTION;
          junctions++;
        }
        twins[other] = twins[edge] = JUNCTION;
      }
    }
  }

  let openEdges = 0;
  let sum: Vector = [0, 0, 0];
  for (let lower = 0; lower < first.length; lower++) {
    for (let edge = first[lower]; edge >= 0; edge = next[edge]) {
      if (twins[edge] !== OPEN) continue;
      const sealed = seals.some(
        ({ normal, level }) =>
          Math.abs(along(nodes, lower, normal) - level) <= slack &&
          Math.abs(along(nodes, uppers[edge], normal) - level) <= slack,
      );
      if (sealed) twins[edge] = SEALED;
      else {
        openEdges++;
        sum = addScaled(sum, vectorAt(nodes, starts[edge]), 1);
      }
    }
  }
  return { twins, faceOf, starts, junctions, openEdges, rim: scale(sum, 1 / (openEdges || 1)) };
}
