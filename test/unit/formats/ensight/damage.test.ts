import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isInputError } from '../../../../src/core/model/input-error';
import { Shape } from '../../../../src/core/model/mesh';
import { pointCount } from '../../../../src/core/model/points';
import {
  type CaseFiles,
  caseText,
  encode,
  encodeGeometry,
  type Encoding,
  geometryHeader,
  ints,
  type Item,
  partNodes,
  reals,
  timeSet,
} from '../../../support/ensight';
import { memoryFiles } from '../../../support/files';
import { ENCODINGS, open, readAll, scanFiles, steadyCase } from './open';

const NODES = partNodes(1, 'a', [[0], [1], [0, 1]]);
const HUGE = 999_999_999;

function variedCase(encoding: Encoding): Record<string, Uint8Array> {
  const geometry = [
    ...[...geometryHeader(), ...NODES, 'tria3', ints(1), ints(1, 2, 3)],
    ...[
      'nsided',
      ints(1),
      ints(3),
      ints(1, 2, 3),
      'nfaced',
      ints(1),
      ints(1),
      ints(3),
      ints(1, 2, 3),
    ],
    ...[
      'part',
      ints(2),
      'b',
      'block uniform iblanked',
      ints(2, 1, 1),
      reals(0, 0, 0, 1, 1, 1),
      ints(1, 1),
    ],
  ];
  const values = [
    ...[
      'p',
      'part',
      ints(1),
      'tria3 undef',
      reals(-1, 2),
      'nsided partial',
      ints(1),
      ints(1),
      reals(3),
    ],
    ...['part', ints(2), 'block', reals(4)],
  ];
  const step = ['BEGIN TIME STEP', ...values, 'END TIME STEP'];
  const sets = [...timeSet(1, [0, 1, 2]), 'FILE', 'file set: 1', 'number of steps: 3'];
  const variables = ['scalar per element: 1 p p*', 'scalar per element: 1 1 T T'];
  return {
    'a.case': new TextEncoder().encode(caseText('mesh', variables, sets)),
    mesh: encodeGeometry(geometry, encoding),
    T: encode([...step, ...step, ...step], encoding),
    ...Object.fromEntries(['p0', 'p1', 'p2'].map((path) => [path, encode(values, encoding)])),
  };
}

/** Whatever opens must hold together, and whatever does not must say why. */
async function expectSoundOrRefused(contents: CaseFiles): Promise<void> {
  const files = memoryFiles(contents);
  for (const recording of (await scanFiles(files)).recordings) {
    const { nodes, shapes, offsets, connectivity } = recording.points.mesh!;
    expect(offsets.at(-1)).toBe(connectivity.length);
    shapes.forEach((shape, cell) => {
      if (shape === Shape.polyhedron) return;
      const corners = connectivity.subarray(offsets[cell], offsets[cell + 1]);
      if (corners.some((node) => 3 * node >= nodes.length)) expect.fail(`Cell ${cell} is astray.`);
    });
    const opened = await readAll(recording, files).catch((error: unknown) => {
      if (!isInputError(error)) throw error;
    });
    for (const values of opened?.frames.flat() ?? []) {
      expect(values.length).toBe(pointCount(recording.points));
    }
  }
}

describe.each(ENCODINGS)('damaged EnSight in %s', (encoding) => {
  const intact = variedCase(encoding);
  const anyPath = fc.constantFrom('mesh', ...Object.keys(intact));
  const anyPlace = fc.noBias(fc.nat());

  it('starts from a case that opens', async () => {
    const [{ frames }] = await open(intact);
    expect(frames).toEqual(Array(3).fill(Array(2).fill([2, 3, NaN, 4])));
  });

  it('survives any file being cut', async () => {
    const property = fc.property(anyPath, anyPlace, (path, at) =>
      expectSoundOrRefused({ ...intact, [path]: intact[path].slice(0, at % intact[path].length) }),
    );
    await fc.assert(property, { numRuns: 500 });
  });

  it('survives overwritten bytes', async () => {
    const patch = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 4 }),
      fc
        .constantFrom('-', '0', '9', '99999999', '\n', '*', '1e9')
        .map((t) => new TextEncoder().encode(t)),
    );
    const property = fc.property(anyPath, anyPlace, patch, (path, at, bytes) => {
      const damaged = intact[path].slice();
      damaged.set(bytes, at % (damaged.length - bytes.length));
      return expectSoundOrRefused({ ...intact, [path]: damaged });
    });
    await fc.assert(property, { numRuns: 1500 });
  });

  const block = (keyword: string, ...size: number[]) => [
    'part',
    ints(1),
    'a',
    keyword,
    ints(...size),
  ];
  it.each<[Item[], RegExp]>([
    [['part', ints(1), 'a', 'coordinates', ints(HUGE)], /cut short or damaged/],
    [[...NODES, 'hexa20', ints(HUGE)], /cut short or damaged/],
    [[...NODES, 'nsided', ints(2), ints(HUGE, HUGE)], /cut short or damaged/],
    [[...NODES, 'nfaced', ints(1), ints(-4)], /has -4 faces/],
    [[...NODES, 'tria3', ints(-1)], /-1 is negative/],
    [[...NODES, 'tria3', ints(1), ints(1, 2, 4)], /uses node 4, but its part has 3/],
    [[...NODES, 'tria3', ints(1), ints(0, 1, 2)], /uses node 0/],
    [[...NODES, 'tria4'], /found "tria4"/],
    [[...NODES, ...NODES], /Part 1 appears twice/],
    [partNodes(1, 'a', [[NaN]]), /coordinate is not a number/],
    [block('block', HUGE, HUGE, 2), /cut short or damaged/],
    [block('block uniform', 300, 300, 300), /exceeds this case's limit/],
    [block('block uniform', HUGE, 0, 1), /exceeds this case's limit/],
  ])('names the place of a fault in the geometry (%#)', async (parts, cause) => {
    const opening = open(
      steadyCase([...geometryHeader(), ...parts], 'scalar per node', [], encoding),
    );
    await expect(opening).rejects.toThrow(/^mesh, (line|byte) \d+: /);
    await expect(opening).rejects.toThrow(cause);
  });

  it('refuses values per element where there are no elements', async () => {
    const files = steadyCase([...geometryHeader(), ...NODES], 'scalar per element', [], encoding);
    await expect(open(files)).rejects.toThrow('the geometry has no elements');
  });

  it('gives the exact place of a fault in a variable', async () => {
    const values = ['part', ints(1), 'coordinates partial', ints(1), ints(4), reals(0)];
    const opening = open(
      steadyCase([...geometryHeader(), ...NODES], 'scalar per node', values, encoding),
    );
    const place = encoding === 'ascii' ? 'line 6' : `byte ${3 * 80 + 2 * 4}`;
    await expect(opening).rejects.toThrow(`values, ${place}: A value is given for point 4 of 3.`);
  });
});
