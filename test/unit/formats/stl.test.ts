import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../support/damage';
import { csv } from '../../support/pool';
import { scan } from '../import/scan';

/** A strip of unit squares along x, each cut in two. */
function strip(squares: number) {
  return Array.from({ length: squares }, (_, x) => [
    [x, 0, 0, x + 1, 0, 0, x + 1, 1, 0],
    [x, -0, 0, x + 1, 1, -0, x, 1, 0],
  ]).flat();
}

function ascii(name: string, triangles: number[][]) {
  const facets = triangles.map((corners) => {
    const lines = [0, 3, 6].map(
      (at) =>
        `   vertex ${corners
          .slice(at, at + 3)
          .map((value) => value.toExponential(6))
          .join(' ')}\n`,
    );
    return ` facet normal 0 0 1\n  outer loop\n${lines.join('')}  endloop\n endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

function binary(header: string, triangles: number[][], count = triangles.length) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(count, 80);
  triangles.forEach((corners, index) => {
    [0, 0, 1, ...corners].forEach((value, at) =>
      bytes.writeFloatLE(value, 84 + 50 * index + 4 * at),
    );
  });
  return new Uint8Array(bytes);
}

const open = async (files: Record<string, string | Uint8Array>) => (await scan(files)).survey;
const two = ascii('', strip(2));

test.each([
  ['ASCII', 2, two],
  ['capitals and CRLF', 2, two.toUpperCase().replaceAll('\n', '\r\n')],
  ['decimal commas', 2, two.replaceAll('.', ',')],
  ['binary', 2, binary('made by CAD', strip(2))],
  ['binary that begins like ASCII', 2, binary('solid a\nfacet normal', strip(2))],
  ['large binary', 1000, binary('solid', strip(1000))],
  ['binary with no count', 1000, binary('', strip(1000), 0)],
])('%s is known without its extension, and shares its corners', async (_, squares, wing) => {
  const [{ recording }] = (await open({ wing })).found;
  expect(recording).toMatchObject({ name: 'wing', variables: [], pieces: [] });
  const { nodes, connectivity, parts } = recording.points.mesh!;
  expect(nodes).toHaveLength(3 * 2 * (squares + 1));
  const corners = [...connectivity].flatMap((node) => [...nodes.subarray(3 * node, 3 * node + 3)]);
  expect(corners).toEqual(strip(squares).flat().map(Math.abs));
  expect(parts).toEqual([{ name: 'wing', firstCell: 0, cells: 2 * squares }]);
});

test('solids become parts', async () => {
  const { found } = await open({
    'car.stl': ascii('side mirror', strip(1)) + ascii('door', strip(2)),
  });
  expect(found[0].recording.points.mesh!.parts).toEqual([
    { name: 'side mirror', firstCell: 0, cells: 2 },
    { name: 'door', firstCell: 2, cells: 4 },
  ]);
});

test.each([
  [/line 4: .*three numbers/, two.replace('vertex 0.000000e+0', 'vertex nan')],
  [/line 7: .*2 corners/, two.replace(/ *vertex.*\n/, '')],
  [/line 29: .*cut short/, two.replace('endsolid', '')],
  [/byte 80: .*declares 2000000000 triangles/, binary('', strip(1), 2e9)],
  [/byte 96: .*not a number/, binary('', [Array(9).fill(NaN)])],
  [/no triangles/, 'solid a\nendsolid a\n'],
])('a fault is named: %s', async (message, content) => {
  expect((await open({ 'a.stl': content })).failures).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['ASCII', two],
  ['binary', binary('solid', strip(8))],
])('%s survives damage', (_, content) =>
  expectSurvivesDamage({ 'wing.stl': content, 'mic.csv': csv(8, 1, { p: Math.sqrt }) }),
);
