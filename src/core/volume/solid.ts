import { CellLocator } from '../geometry/cell-locator';
import { cornerReader } from '../geometry/cells';
import { groupMembers, IndexList, indicesWhere, membersOf } from '../geometry/index-list';
import type { Groups } from '../geometry/index-list';
import { vectorAt, type Vector } from '../geometry/vector';
import { shapeDimension } from '../model/mesh';
import { pointOfElement, type MeshSource } from '../sampling/elements';
import { blend, fitNearest, type Stencil } from './linear-fit';

/** A fit that misses by less than this share of its points' spread is exact. */
const EXACT = 1e-9;

/** A mesh's solid cells, and how the values at their nodes and centres follow from the points'. */
export class Solid {
  readonly cells: Uint32Array;
  readonly locator: CellLocator;
  private readonly readCorners: (cell: number, corners: number[]) => number;
  private readonly cellsOfNodes: Groups;
  private readonly elementsOfPoints: Groups | undefined;
  // Truly private, or the worker's cache would walk through all their entries for every cut.
  readonly #nodeStencils: (Stencil | undefined)[];
  readonly #rings = new Map<number, number[]>();

  constructor(readonly source: MeshSource) {
    const { mesh, merged } = source.points;
    this.cells = indicesWhere(
      mesh.shapes.length,
      (cell) => shapeDimension(mesh.shapes[cell]) === 3,
    );
    this.locator = new CellLocator(mesh, this.cells);
    this.readCorners = cornerReader(mesh);
    this.elementsOfPoints = merged && groupMembers(merged.pointOf, merged.count);
    this.#nodeStencils = new Array(mesh.nodes.length / 3);

    const nodes = new IndexList();
    const owners = new IndexList();
    for (const cell of this.cells) {
      for (const node of this.cornersOf(cell)) {
        nodes.push(node);
        owners.push(cell);
      }
    }
    const ownerOf = owners.toArray();
    const { starts, members } = groupMembers(nodes.toArray(), mesh.nodes.length / 3);
    this.cellsOfNodes = { starts, members: members.map((use) => ownerOf[use]) };
  }

  cornersOf(cell: number): number[] {
    const corners: number[] = [];
    this.readCorners(cell, corners);
    return corners;
  }

  atNode(node: number): Stencil {
    const { location, merged } = this.source.points;
    if (location === 'node' && !merged) return { points: [node], weights: [1] };
    return (this.#nodeStencils[node] ??= this.fitNode(node));
  }

  /** Where a cell's own value lies, or its mean corner if it has none. */
  centreOf(cell: number): Vector {
    const { points, geometry } = this.source;
    if (this.cellsHaveValues) return vectorAt(geometry.positions, cell);
    const corners = this.cornersOf(cell);
    const mean = (axis: number): number =>
      corners.reduce((sum, node) => sum + points.mesh.nodes[3 * node + axis], 0) / corners.length;
    return [mean(0), mean(1), mean(2)];
  }

  atCentre(cell: number): Stencil {
    if (this.cellsHaveValues) return { points: [cell], weights: [1] };
    const stencils = this.cornersOf(cell).map((node) => this.atNode(node));
    const shares = stencils.map(() => 1 / stencils.length);
    return blend(stencils, shares);
  }

  private get cellsHaveValues(): boolean {
    return this.source.points.location === 'cell' && !this.source.points.merged;
  }

  private fitNode(node: number): Stencil {
    const { points, geometry } = this.source;
    const target = vectorAt(points.mesh.nodes, node);
    const near = fitNearest(geometry.positions, this.pointsAround([node]), target);
    if (near.shortfall < EXACT) return near;

    // At a boundary, or among merged cells, the nearest points span too little.
    const wider = new Set<number>();
    for (const point of near.points) for (const other of this.ringOf(point)) wider.add(other);
    const far = fitNearest(geometry.positions, [...wider], target);
    return far.shortfall < near.shortfall / 2 ? far : near;
  }

  /** A point and its neighbours. */
  private ringOf(point: number): number[] {
    let ring = this.#rings.get(point);
    if (!ring) {
      const { elementsOfPoints } = this;
      const elements = elementsOfPoints ? [...membersOf(elementsOfPoints, point)] : [point];
      const onCells = this.source.points.location === 'cell';
      ring = this.pointsAround(onCells ? elements.flatMap((at) => this.cornersOf(at)) : elements);
      this.#rings.set(point, ring);
    }
    return ring;
  }

  /** The points of the cells that have any of some nodes as a corner. */
  private pointsAround(nodes: number[]): number[] {
    const { points } = this.source;
    const { starts, members } = this.cellsOfNodes;
    const found = new Set<number>();
    for (const node of nodes) {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (points.location === 'cell') found.add(pointOfElement(points, members[at]));
        else
          for (const near of this.cornersOf(members[at])) found.add(pointOfElement(points, near));
      }
    }
    return [...found];
  }
}
