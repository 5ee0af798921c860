import { boundsOf, boxAround } from '../geometry/bounds';
import { CellLocator, type Location } from '../geometry/cell-locator';
import { cornerReader } from '../geometry/cells';
import { groupMembers, indicesWhere, membersOf, type Groups } from '../geometry/index-list';
import { cutUnderNodes } from '../geometry/strips';
import { distance, vectorAt } from '../geometry/vector';
import { InputError } from '../model/input-error';
import { shapeDimension } from '../model/mesh';
import { describeBox } from './checks';
import { highestDimension, pointOfElement, type MeshSource } from './elements';

const KINDS = ['a cloud of points', 'a line', 'a surface', 'a volume'];

const REMEDIES = [
  'Use the field or a probe.',
  'Use the field or a probe.',
  'Place the points by three corners.',
  'Give a box or two ends, or select only parts that are surfaces.',
];

/** The surface or the volume in which rakes and profiles are laid. */
export class Domain {
  /** Locations are in the cells of this mesh, which may not be those of the one given. */
  readonly source: MeshSource;
  readonly locator: CellLocator;
  private readonly readCorners: (cell: number, corners: number[]) => number;
  private elementsOfPoints: Groups | undefined;

  constructor(
    source: MeshSource,
    readonly dimension: 2 | 3,
  ) {
    this.source = { ...source, points: cutUnderNodes(source.points) };
    const { mesh } = this.source.points;
    const actual = highestDimension(source.geometry);
    if (actual !== dimension) {
      throw new InputError(
        `These output points need ${KINDS[dimension]}, but the selection is ${KINDS[actual]}. ` +
          REMEDIES[actual],
      );
    }
    const { shapes } = mesh;
    const cells = indicesWhere(shapes.length, (cell) => shapeDimension(shapes[cell]) === dimension);
    if (cells.length === 0) {
      throw new InputError(
        'The selected nodes make up no whole cell in which to place the points. ' +
          'Widen the selection.',
      );
    }
    this.locator = new CellLocator(mesh, cells);
    this.readCorners = cornerReader(mesh);
  }

  /** The error for output points that all lie elsewhere. */
  missedBy(subject: string, remedy: string): InputError {
    const span = describeBox(this.locator.bounds);
    return new InputError(`${subject} misses the selected data, which spans ${span}. ${remedy}`);
  }

  /** The point of the cell at a location, or the nearest node's on the same side of any wall. */
  pointAt({ cell, position }: Location): number {
    const { points } = this.source;
    if (points.location === 'cell') return pointOfElement(points, cell);
    const own = this.cornersOf(cell);
    let nearest = own[0];
    let least = Infinity;
    const consider = (node: number): void => {
      const gap = distance(position, vectorAt(points.mesh.nodes, node));
      if (gap >= least) return;
      nearest = node;
      least = gap;
    };
    own.forEach(consider);
    // Beside a skewed cell, a neighbour's node can be nearer than any of its own.
    this.locator.tree.inBox(boxAround(position, least), (other) => {
      const corners = this.cornersOf(other);
      if (corners.some((node) => own.includes(node))) corners.forEach(consider);
    });
    return pointOfElement(points, nearest);
  }

  /**
   * The points of the cells that share a node with `point`, itself among them. With `acrossSeams`,
   * separate nodes in the same place count as shared, as between two parts.
   */
  neighboursOf(point: number, acrossSeams: boolean): Set<number> {
    const { points } = this.source;
    const { nodes } = points.mesh;
    const onCells = points.location === 'cell';
    const elements = this.elementsOf(point);
    const own = [...new Set(onCells ? elements.flatMap((cell) => this.cornersOf(cell)) : elements)];
    const keyOf = (node: number): number | string =>
      acrossSeams ? vectorAt(nodes, node).join() : node;
    const keys = new Set(own.map(keyOf));
    const box = boundsOf(own.flatMap((node) => vectorAt(nodes, node)));

    const neighbours = new Set<number>();
    this.locator.tree.inBox(box, (cell) => {
      const corners = this.cornersOf(cell);
      if (!corners.some((node) => keys.has(keyOf(node)))) return;
      for (const element of onCells ? [cell] : corners) {
        neighbours.add(pointOfElement(points, element));
      }
    });
    return neighbours;
  }

  private elementsOf(point: number): number[] {
    const { merged } = this.source.points;
    if (!merged) return [point];
    this.elementsOfPoints ??= groupMembers(merged.pointOf, merged.count);
    return [...membersOf(this.elementsOfPoints, point)];
  }

  protected cornersOf(cell: number): number[] {
    const corners: number[] = [];
    this.readCorners(cell, corners);
    return corners;
  }
}
