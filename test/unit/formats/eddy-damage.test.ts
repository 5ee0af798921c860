import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Header } from '../../../src/core/formats/eddy/header';
import { encodeHead } from '../../../src/core/formats/eddy/layout';
import { measurePoints } from '../../../src/core/geometry/measure';
import { memoryFiles } from '../../support/files';
import { unevenVolume } from '../../support/meshes';
import { load } from '../../support/pool';
import { seededRandom } from '../../support/random';
import { exportFile, exportPieces, octaves } from '../export/support';

const MAP = new Uint8Array(readFileSync('test/fixtures/eddy/map-v1.eddy'));
const open = (bytes: Uint8Array) => load(memoryFiles({ 'map.eddy': bytes }));

/** The map, with its header or the bytes of its arrays changed. */
function edited(edit: (header: Header, data: DataView) => unknown) {
  const end = 16 + new DataView(MAP.buffer).getUint32(12, true);
  const header: Header = JSON.parse(new TextDecoder().decode(MAP.subarray(16, end)));
  const data = MAP.slice(end);
  edit(header, new DataView(data.buffer));
  return new Uint8Array(Buffer.concat([encodeHead(header), data]));
}

const setWord = (key: string, index: number, word: number) =>
  edited(({ arrays }, data) => data.setUint32(arrays[key].offset + 4 * index, word, true));

describe('a result file from a later release', () => {
  it('is refused by its version', async () => {
    const { failures } = await open(MAP.with(8, 2));
    expect(failures).toEqual([expect.stringMatching(/^map\.eddy: .*version 2.*newer Eddyscope/)]);
  });

  it('opens if it only adds keys, arrays and kinds of note', async () => {
    const { dataset } = await open(
      edited((header) => {
        header.arrays['rotor.phase'] = { dtype: 'complex128', shape: [1], offset: 0 };
        Object.assign(header, { rotor: {}, notes: [{ kind: 'advice', text: 'Mind the gap.' }] });
      }),
    );
    expect(dataset.notes).toEqual([{ kind: 'caution', text: 'Mind the gap.' }]);
  });
});

describe('a damaged result file', () => {
  it.each<[string, Uint8Array, RegExp]>([
    ['line ends converted', MAP.filter((_, at) => at !== 5), /first bytes/],
    ['a header longer than itself', MAP.with(14, 1), /header is not whole/],
    ['a negative time step', edited(({ time }) => (time.step = -1)), /"time.step"/],
    ['a count that its arrays lack', edited(({ points }) => (points.count = 2 ** 40)), /shape/],
    [
      'more frames than bytes',
      edited(({ time, arrays }) => (time.frames = arrays['values.0'].shape[1] = 2 ** 40)),
      /"values.0" runs past its end/,
    ],
    [
      'one array claimed many times',
      edited(({ variables }) => (variables[0].components = Array(1000).fill('values.0'))),
      /runs past its end/,
    ],
    ['an array missing', edited(({ arrays }) => delete arrays['bands.low']), /"bands.low"/],
    ['a corner that is no node', setWord('mesh.connectivity', 5, 8), /cell 1/],
    ['a quad with five corners', setWord('mesh.offsets', 1, 5), /cell 0/],
    ['a part beyond the mesh', edited(({ mesh }) => mesh!.parts[1].cells++), /"wall"/],
    ['values on the wrong elements', edited(({ mesh }) => (mesh!.location = 'node')), /its mesh/],
  ])('is refused with %s', async (_, bytes, reason) => {
    const { datasets, failures } = await open(bytes);
    expect(datasets).toEqual([]);
    expect(failures).toEqual([expect.stringMatching(reason)]);
  });

  it('is refused wherever it is cut, and costs no other file', async () => {
    const random = seededRandom(11);
    const cuts = Array.from({ length: 100 }, () => 5 + Math.floor(random() * (MAP.length - 5)));
    for (const cut of [5, 15, 16, MAP.length - 1, ...cuts]) {
      const opened = await load(memoryFiles({ 'a.eddy': MAP.slice(0, cut), 'b.eddy': MAP }));
      expect(opened.failures).toEqual([expect.stringMatching(/^a\.eddy: .*cut short/)]);
      expect(opened.datasets.map(({ name }) => name)).toEqual(['b']);
    }
  });

  it('is either refused or safe to use, whichever bytes change', async () => {
    const whole = await exportFile('eddy', {
      points: { mesh: unevenVolume(2, 2, 2, 3), location: 'cell' },
      bands: octaves(125, 250),
      time: { frames: 2, start: 0, step: 0.001 },
      fields: { p: (point) => point },
    });
    const random = seededRandom(12);
    let refused = 0;
    for (let trial = 0; trial < 400; trial++) {
      const at = 5 + Math.floor(random() * (whole.length - 5));
      const opened = await open(whole.with(at, whole[at] ^ (1 << Math.floor(random() * 8))));
      expect(opened.datasets.length + opened.failures.length).toBe(1);
      if (opened.dataset) {
        measurePoints(opened.dataset.points);
        await exportPieces('csv', opened);
      } else {
        refused++;
        expect([...opened.storage.groups]).toEqual([]);
      }
    }
    expect(refused).toBeGreaterThan(100);
  });
});
