import type { Dataset } from '../../core/model/dataset';
import type { Vector } from '../../core/sampling/spec';
import { boundsOf, coordinatesText, diagonalOf } from './suggested-placement';

export interface PickTarget {
  key: string;
  label: string;
  kind: 'position' | 'box' | 'contour';
}

/** Of the distance between two picks. Less than this along an axis, and they lie on one face. */
const FLAT = 0.05;

/** Turns clicks in the 3D view into a position, a box or a contour. */
export class Picking {
  target = $state.raw<PickTarget | null>(null);
  picked = $state.raw<Vector[]>([]);

  constructor(
    private readonly dataset: Dataset,
    private readonly set: (key: string, text: string) => void,
  ) {}

  toggle(target: PickTarget): void {
    this.target = this.target?.key === target.key ? null : target;
    this.picked = [];
  }

  stop(): void {
    this.target = null;
    this.picked = [];
  }

  get prompt(): string {
    if (this.target?.kind === 'position') return `Click to place "${this.target.label}"`;
    if (this.target?.kind === 'contour') return "Click the contour's corners in turn";
    return this.picked.length === 0 ? 'Click one corner of the box' : 'Click the opposite corner';
  }

  accept(position: Vector): void {
    const { target, dataset } = this;
    if (!target) return;
    this.picked = [...this.picked, target.kind === 'contour' ? this.#inPlane(position) : position];
    if (target.kind === 'contour') {
      // All the digits, because rounding would bend a slanted contour out of its plane.
      const corners = this.picked.map((corner) => corner.map((x) => Number(x.toFixed(9))).join());
      this.set(target.key, corners.join('; '));
    } else if (target.kind === 'position' || this.picked.length === 2) {
      this.set(
        target.key,
        coordinatesText(target.kind === 'box' ? this.#box() : position, dataset),
      );
      this.stop();
    }
  }

  /** Two picks on one face span no depth, so along that axis the box goes through all the data. */
  #box(): number[] {
    const [a, b] = this.picked;
    const bounds = boundsOf(this.dataset);
    const margin = diagonalOf(bounds) / 1000;
    const reach = Math.hypot(...a.map((x, axis) => x - b[axis]));
    const isFlat = (axis: number): boolean => Math.abs(a[axis] - b[axis]) <= FLAT * reach;
    return [
      ...a.map((x, axis) => (isFlat(axis) ? bounds.min[axis] - margin : Math.min(x, b[axis]))),
      ...a.map((x, axis) => (isFlat(axis) ? bounds.max[axis] + margin : Math.max(x, b[axis]))),
    ];
  }

  /** A contour is flat, so corners after the third are moved into the plane of the first three. */
  #inPlane(position: Vector): Vector {
    if (this.picked.length < 3) return position;
    const [a, b, c] = this.picked;
    const [u, v, w] = [b, c, position].map((corner) => corner.map((x, axis) => x - a[axis]));
    const normal = [0, 1, 2].map(
      (i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3],
    );
    const along = (vector: number[]): number =>
      vector.reduce((sum, x, axis) => sum + x * normal[axis], 0);
    const height = along(w) / along(normal) || 0;
    return position.map((x, axis) => x - height * normal[axis]) as Vector;
  }
}
