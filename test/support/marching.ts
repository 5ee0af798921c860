// Surfaces with closed-form flows, stored as an import would, for the time-domain far field.

import { enclosureMesh } from '../../src/core/acoustics/exact/enclosure';
import { MARCHING, planMarching } from '../../src/core/acoustics/farassat';
import type { MarchingValues } from '../../src/core/acoustics/farassat/parameters';
import type { Medium, Panels, Station } from '../../src/core/acoustics/panels';
import type { Scaled } from '../../src/core/acoustics/surface-flow';
import { NO_SOURCE } from '../../src/core/analysis/whole-calculation';
import { measurePoints } from '../../src/core/geometry/measure';
import { addScaled, cross, scale, vectorAt } from '../../src/core/geometry/vector';
import type { Vector } from '../../src/core/geometry/vector';
import { Shape } from '../../src/core/model/mesh';
import type { Mesh } from '../../src/core/model/mesh';
import type { Matrix } from '../../src/core/store/matrix';
import { writeRun } from '../../src/core/store/write-matrix';
import { tabulate } from './calculate';
import { buildMesh, cell } from './meshes';
import { localPool, WatchedStorage } from './pool';

export const AIR: Medium = { density: 1.225, soundSpeed: 340, mach: [0, 0, 0] };

interface Body {
  mesh: Mesh;
  panels: Panels;
}

/** From -1 to 1 m each way. */
export function cube(edge: number): Body {
  const mesh = enclosureMesh({ dimensions: 3, closed: [0, 1, 2], gap: 2, width: 2, panels: edge });
  const { positions, sizes } = measurePoints({ mesh, location: 'cell' });
  const normals = positions!.map((x) => (Math.abs(x) > 1 - 1e-9 ? Math.sign(x) : 0));
  return { mesh, panels: { centres: positions!, normals, areas: sizes } };
}

/** Square panels that touch a sphere, each with the area between its parallels and meridians. */
export function sphere(radius: number, rings: number): Body {
  const angle = Math.PI / rings;
  const cells = tabulate(2 * rings ** 2, (at) => at).map((at) => {
    const [polar, azimuth] = [(Math.floor(at / (2 * rings)) + 0.5) * angle, at * angle];
    const east: Vector = [-Math.sin(azimuth), Math.cos(azimuth), 0];
    const normal = addScaled(
      scale(cross(east, [0, 0, 1]), Math.sin(polar)),
      [0, 0, 1],
      Math.cos(polar),
    );
    const area = 2 * radius ** 2 * angle * Math.sin(angle / 2) * Math.sin(polar);
    const centre = scale(normal, radius);
    const arms = [east, cross(normal, east)];
    const corners = [1, -1].flatMap((side) =>
      arms.map((arm) => addScaled(centre, arm, side * Math.sqrt(area / 2))),
    );
    return { centre, normal, area, corners };
  });
  const mesh = buildMesh(
    cells.flatMap(({ corners }) => corners),
    cells.map((_, at) => cell(Shape.quad, 4 * at, 4 * at + 1, 4 * at + 2, 4 * at + 3)),
  );
  const panels = {
    centres: Float64Array.from(cells.flatMap(({ centre }) => centre)),
    normals: Float64Array.from(cells.flatMap(({ normal }) => normal)),
    areas: Float64Array.from(cells, ({ area }) => area),
  };
  return { mesh, panels };
}

export interface Case extends Body {
  frames: number;
  step: number;
  /** For the panel stored at `centre`: its pressure and, if it is permeable, x, y, z of velocity. */
  flow(centre: Vector): (time: number) => number[];
  /** Where a node has come to, for geometry per frame. */
  move?(node: Vector, time: number): Vector;
  stations: Station[];
  medium?: Medium;
  values?: Partial<MarchingValues>;
  storage?: WatchedStorage;
}

export const stationsAt = (positions: Vector[]) =>
  positions.map((position, observer): Station => ({ observer, position, sign: 1 }));

const DEFAULTS = Object.fromEntries(
  Object.entries(MARCHING).map(([key, { parse, fallback }]) => [key, parse(fallback, NO_SOURCE)]),
) as unknown as MarchingValues;

export async function marchCase(given: Case) {
  const {
    mesh,
    panels,
    frames,
    step,
    move,
    stations,
    medium = AIR,
    storage = new WatchedStorage(),
  } = given;
  const start = 0.25;
  const times = tabulate(frames, (frame) => frame * step);

  // Small tiles, so that every read crosses several.
  async function store(name: string, rows: Float64Array[]): Promise<Matrix> {
    const runs = tabulate(Math.ceil(frames / 50), (run) => run).map((run) => ({
      name: String(run),
      rows: Math.min(50, frames - 50 * run),
    }));
    const matrix: Matrix = {
      group: 'case',
      name,
      points: rows[0].length,
      blockWidth: 250,
      encoding: 'offset',
      runs,
    };
    for (const [at, run] of runs.entries())
      await writeRun(storage, matrix, run.name, rows.slice(50 * at, 50 * (at + 1)));
    return matrix;
  }
  const count = panels.areas.length;
  const fields: Float64Array[][] = [];
  for (let panel = 0; panel < count; panel++) {
    const at = given.flow(vectorAt(panels.centres, panel));
    times.forEach((time, frame) =>
      at(time).forEach((value, field) => {
        (fields[field] ??= times.map(() => new Float64Array(count)))[frame][panel] = value;
      }),
    );
  }
  const [pressure, ...velocity] = await Promise.all(
    fields.map(async (rows, at): Promise<Scaled> => ({
      matrix: await store(`field${at}`, rows),
      scale: 1,
      offset: 0,
    })),
  );
  const nodes = tabulate(mesh.nodes.length / 3, (node) => node).map((node) =>
    vectorAt(mesh.nodes, node),
  );
  const motion =
    move &&
    (await store(
      'motion',
      times.map((time) => Float64Array.from(nodes.flatMap((node) => move(node, time)))),
    ));

  const dataset = {
    ...NO_SOURCE,
    name: 'body',
    points: { mesh, location: 'cell' as const },
    time: { frames, start, step },
    motion,
  };
  const layout = {
    count,
    offsets: mesh.offsets,
    corners: mesh.connectivity,
    weights: new Float64Array(count).fill(1),
    onNodes: false,
    panelOf: new Uint32Array(count).map((_, at) => at),
  };
  const flow = { pressure, velocity: velocity.length > 0 ? velocity : undefined };
  const observers = new Set(stations.map(({ observer }) => observer)).size;
  return localPool(storage).run({ priority: 'batch' }, async (job) => {
    const scene = { surfaces: [{ dataset, panels, layout, flow }], stations, observers, medium };
    const plan = await planMarching(job, scene, {
      ...DEFAULTS,
      outStep: null,
      symmetry: [],
      ...given.values,
    });
    const signals = await plan.run(job);
    const total = signals.loading.map((own, at) => own + signals.thickness[at]);
    /** The largest difference over the largest exact value. Time counts from the first frame. */
    function error(exact: (observer: number) => (time: number) => number, computed = total) {
      const histories = tabulate(observers, (observer) => observer).map(exact);
      let [worst, peak] = [0, 0];
      computed.forEach((value, at) => {
        const time = plan.time.start - start + Math.floor(at / observers) * plan.time.step!;
        const expected = histories[at % observers](time + plan.delays[at % observers]);
        worst = Math.max(worst, Math.abs(value - expected));
        peak = Math.max(peak, Math.abs(expected));
      });
      return worst / peak;
    }
    return { ...plan, ...signals, total, error };
  });
}
