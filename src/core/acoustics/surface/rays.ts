import type { Box } from '../../geometry/bounds';
import { BoxTree } from '../../geometry/box-tree';
import { indicesWhere } from '../../geometry/index-list';
import { addScaled, dot, scale, subtract, unit, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { along } from './sheet';
import type { Sheet } from './sheet';
import type { Shell } from './shell';
import { imagesOf } from './symmetry';

/** Lines through a point, whose crossings estimate its winding number. */
const LINES = 8;

/** Casts rays at a shell and its mirror images. Many surfaces need none, so its tree is made late. */
export class Rays {
  private tree?: BoxTree;

  constructor(private readonly shell: Shell) {}

  /** The `index`th of a sequence of directions that spreads evenly, and in 2D stays in the plane. */
  direction(index: number): Vector {
    const z = 2 * ((0.31 + 0.7548776662 * index) % 1) - 1;
    const angle = 2 * Math.PI * (0.13 + 0.569840291 * index);
    const radius = Math.sqrt(1 - z * z);
    return this.inPlane([radius * Math.cos(angle), radius * Math.sin(angle), z]);
  }

  inPlane(direction: Vector): Vector {
    const { span } = this.shell;
    return unit(span ? addScaled(direction, span, -dot(direction, span)) : direction);
  }

  inBox(box: Box, visit: (face: number) => void): void {
    this.faces().inBox(box, (face) => this.shell.used[face] && visit(face));
  }

  /** `facing` is 1 where the face, as the file has it, points along the line, and otherwise -1. */
  cross(
    origin: Vector,
    direction: Vector,
    visit: (face: number, distance: number, facing: number) => void,
  ): void {
    const { sheet, used, mirrors } = this.shell;
    const tips = imagesOf(addScaled(origin, direction, 1), mirrors);
    imagesOf(origin, mirrors).forEach(({ position }, image) => {
      const heading = subtract(tips[image].position, position);
      this.faces().alongLine(position, heading, -Infinity, Infinity, (face) => {
        const rate = along(sheet.vectors, face, heading);
        if (!used[face] || rate === 0) return;
        const offset = subtract(vectorAt(sheet.centres, face), position);
        const distance = along(sheet.vectors, face, offset) / rate;
        if (holds(sheet, face, addScaled(position, heading, distance))) {
          visit(face, distance, Math.sign(rate));
        }
      });
    });
  }

  /** How many faces lie before and behind one. Later attempts lean further from its normal. */
  layers(face: number, attempt: number): { before: number; behind: number } {
    const { sheet, slack } = this.shell;
    const normal = scale(vectorAt(sheet.vectors, face), 1 / sheet.areas[face]);
    const lean = attempt === 0 ? 0.003 : 0.4;
    const direction = this.inPlane(addScaled(normal, this.direction(face + attempt), lean));
    const layers = { before: 0, behind: 0 };
    this.cross(vectorAt(sheet.centres, face), direction, (_, distance) => {
      if (distance > slack) layers.before++;
      if (distance < -slack) layers.behind++;
    });
    return layers;
  }

  /** How many times the shell goes round a point: 1 inside, 0 outside, and a fraction if it is open. */
  winding(point: Vector, senses: Int8Array): number {
    let winding = 0;
    for (let line = 0; line < LINES; line++) {
      this.cross(point, this.direction(line), (face, distance, facing) => {
        winding += senses[face] * facing * Math.sign(distance);
      });
    }
    return winding / (2 * LINES);
  }

  private faces(): BoxTree {
    if (this.tree) return this.tree;
    const { nodes, offsets, corners, count, areas } = this.shell.sheet;
    const lows = new Float64Array(3 * count).fill(Infinity);
    const highs = new Float64Array(3 * count).fill(-Infinity);
    for (let face = 0; face < count; face++) {
      for (let at = offsets[face]; at < offsets[face + 1]; at++) {
        for (let axis = 0; axis < 3; axis++) {
          const coordinate = nodes[3 * corners[at] + axis];
          if (coordinate < lows[3 * face + axis]) lows[3 * face + axis] = coordinate;
          if (coordinate > highs[3 * face + axis]) highs[3 * face + axis] = coordinate;
        }
      }
    }
    return (this.tree = new BoxTree(
      lows,
      highs,
      indicesWhere(count, (face) => areas[face] > 0),
    ));
  }
}

/** Whether a point in the plane of a face is within it, by the crossings of its outline. */
function holds({ nodes, offsets, corners, vectors }: Sheet, face: number, point: Vector): boolean {
  const [x, y, z] = vectorAt(vectors, face).map(Math.abs);
  const u = x >= y && x > z ? 1 : 0;
  const v = z >= x && z >= y ? 1 : 2;
  let within = false;
  let a = 3 * corners[offsets[face + 1] - 1];
  for (let at = offsets[face]; at < offsets[face + 1]; at++) {
    const b = 3 * corners[at];
    if (nodes[a + v] > point[v] !== nodes[b + v] > point[v]) {
      const share = (point[v] - nodes[a + v]) / (nodes[b + v] - nodes[a + v]);
      if (point[u] < nodes[a + u] + share * (nodes[b + u] - nodes[a + u])) within = !within;
    }
    a = b;
  }
  return within;
}
