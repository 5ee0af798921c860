import { unzipSync } from 'fflate';
import { EXPORTERS } from '../../../src/core/export';
import type { FolderExporter } from '../../../src/core/export';
import { writeZipped } from '../../../src/core/export/zipped';
import { Shape } from '../../../src/core/model/mesh';
import type { Mesh } from '../../../src/core/model/mesh';
import { writeBlock } from '../../../src/core/store/write-matrix';
import { buildMesh, cell, CUBE, polyhedron, prismFaces } from '../../support/meshes';
import { seededRandom } from '../../support/random';
import { makeDataset, octaves, strip } from './support';
import type { Field, Recipe } from './support';

/** One cell of each shape, in an order that EnSight must change. The last is in no part. */
export const ZOO: Mesh = {
  ...buildMesh(
    [...CUBE, [0.5, 1.5, 0]],
    [
      cell(Shape.hexahedron, 0, 1, 2, 3, 4, 5, 6, 7),
      cell(Shape.wedge, 0, 3, 1, 4, 7, 5),
      polyhedron(prismFaces([0, 1, 2], [4, 5, 6], seededRandom(1))),
      cell(Shape.pyramid, 0, 1, 2, 3, 4),
      cell(Shape.tetrahedron, 0, 1, 3, 4),
      cell(Shape.triangle, 0, 1, 2),
      cell(Shape.polygon, 0, 1, 2, 8, 3),
      cell(Shape.triangle, 3, 2, 8),
      cell(Shape.quad, 4, 5, 6, 7),
      cell(Shape.line, 0, 1, 2, 6),
    ],
  ),
  parts: [
    { name: 'Tür <&>', firstCell: 0, cells: 5 },
    { name: 'Tär <&>', firstCell: 5, cells: 4 },
  ],
};
export const ZOO_SIZES = [1, 1 / 2, 1 / 2, 1 / 3, 1 / 6, 1 / 2, 5 / 4, 1 / 4, 1, 3];

export const count: Field = (point, frame, band) => point + 100 * frame + 1000 * band;
export const holed: Field = (point, frame) => (point === 5 ? NaN : point - frame);
export const atmospheric: Field = (point, frame) => 101325 + 0.001 * (point + frame);
const time = { frames: 3, start: 0.5, step: 0.25 };

const RECIPES = {
  cells: {
    points: { mesh: ZOO, location: 'cell' },
    time,
    fields: { n: count, U: [count, holed, () => 7] },
    encoding: 'float32',
    blockWidth: 4,
  },
  nodes: { points: { mesh: ZOO, location: 'node' }, time, fields: { n: count, U: [holed, count] } },
  bands: {
    points: {
      mesh: strip(3),
      location: 'cell',
      merged: { count: 2, pointOf: Uint32Array.of(1, 0, 1) },
    },
    bands: octaves(125, 250),
    timeless: true,
    fields: { '2 <a> & "b"': count, '2 (a) + "b"': () => 1 },
  },
  probes: {
    points: { count: 2, positions: Float64Array.of(1, 2, 3, 4, 5, 6) },
    time,
    fields: { p: atmospheric, R: [0, 1, 2, 3, 4, 5].map((component) => () => component) },
    encoding: 'offset',
  },
  moving: {
    points: { mesh: strip(2), location: 'cell' },
    time,
    scales: { length: 2, time: 0.25 },
    fields: { n: count },
  },
} satisfies Record<string, Recipe>;

type CaseName = keyof typeof RECIPES;
export const CASE_NAMES = Object.keys(RECIPES) as CaseName[];

/** The files of the zip that the app would save. */
export async function exportFields(
  extension: string,
  { pool, dataset }: Awaited<ReturnType<typeof makeDataset>>,
) {
  const exporter = EXPORTERS.find((e) => e.extension === extension) as FolderExporter;
  const target = { exporter, name: `${dataset.name}.${extension}` };
  const pieces: Uint8Array[] = [];
  const notes = await pool.run({ priority: 'batch' }, (job) =>
    writeZipped(job, dataset, target, async (bytes) => void pieces.push(bytes)),
  );
  return { files: unzipSync(new Uint8Array(Buffer.concat(pieces))), notes };
}

export async function exportCase(name: CaseName, extension: string) {
  const made = await makeDataset({ ...RECIPES[name], name });
  if (name === 'moving') {
    // The mesh swells: in frame f it is f + 1 times its size.
    const { nodes } = RECIPES.moving.points.mesh;
    const [model] = made.dataset.variables[0].components;
    const motion = { ...model, name: 'motion', points: nodes.length, blockWidth: nodes.length };
    const rows = [1, 2, 3].flatMap((size) => [...nodes].map((metres) => size * metres));
    await writeBlock(made.pool.storage, motion, 0, Float64Array.from(rows));
    made.dataset.motion = motion;
  }
  return exportFields(extension, made);
}
