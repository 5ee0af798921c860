import { describe, expect, it } from 'vitest';
import { vtk } from '../../../src/core/formats/vtk';
import { memoryFiles } from '../../support/files';
import {
  type Contents,
  dataArray,
  pvd,
  quadRow,
  readVtk,
  type Row,
  vtkXml,
} from '../../support/vtk';

const frame = (level: number, row: Row = {}) => quadRow({ p: (x) => level + x, ...row });
const numbered = (...contents: string[]): Contents =>
  Object.fromEntries(contents.map((text, at) => [`a_${at}.vtp`, text]));
const levels = async (files: Contents) => {
  const { nodes } = await readVtk(files);
  return nodes.times.map((time, at) => [time, nodes.values('p', at)[0][0]]);
};

describe('time', () => {
  it('has only steps from numbered names, in numeric order', async () => {
    const { cells } = await readVtk({ 'a_10.vtp': frame(1), 'a_9.vtp': frame(0) });
    expect(cells).toMatchObject({ name: 'a', clock: 'steps', times: [9, 10] });
  });

  it('prefers TimeValue to a name, unless it never changes', async () => {
    const stamped = (...times: number[]) => numbered(...times.map((time) => frame(0, { time })));
    expect((await readVtk(stamped(0.5, 0.75))).cells).toMatchObject({
      clock: 'seconds',
      times: [0.5, 0.75],
    });
    expect((await readVtk(stamped(0.5, 0.5))).cells).toMatchObject({
      clock: 'steps',
      times: [0, 1],
    });
  });

  it('takes the digits that a float32 TimeValue lost from the time folder', async () => {
    const times = [100.0001, 100.0002];
    const files = times.map((time) => [`${time}/a.vtp`, frame(0, { time: Math.fround(time) })]);
    expect((await readVtk(Object.fromEntries(files))).cells.times).toEqual(times);
  });

  it('reads a .series file that is still being written', async () => {
    const series = `{"files": [{"name": "a_1.vtp", "time": 0.1}, {"name": "a_0.vtp", "time": 0.2}, {"na`;
    const files = { 'a.vtp.series': series, ...numbered(frame(5), frame(6)) };
    expect(await levels(files)).toEqual([
      [0.1, 6],
      [0.2, 5],
    ]);
  });

  it('joins the parts of each time in a .pvd file, whichever it lists first', async () => {
    const { cells, recordings } = await readVtk({
      'run.pvd': pvd([
        [0.1, 'a_0.vtp'],
        [0.2, 'a_1.vtp'],
        [0.1, 'a_2.vtp', 1],
        [0.2, 'a_3.vtp', 1],
      ]),
      ...numbered(frame(0), frame(10), frame(0, { xs: [5, 7] }), frame(10, { xs: [5, 7] })),
    });
    expect(recordings.map(({ name }) => name)).toEqual(['run', 'run (nodes)']);
    expect(cells.mesh.parts.map(({ name }) => name)).toEqual(['Part 0', 'Part 1']);
    expect([cells.times, cells.values('p', 1)[0]]).toEqual([
      [0.1, 0.2],
      [10.5, 12, 16],
    ]);
  });

  it('takes a time that is listed again for a restart, not for a part', async () => {
    const index = pvd([
      [0.1, 'a_0.vtp'],
      [0.2, 'a_1.vtp'],
      [0.2, 'a_2.vtp'],
    ]);
    const files = { 'a.pvd': index, ...numbered(frame(0), frame(1), frame(2)) };
    expect(await levels(files)).toEqual([
      [0.1, 0],
      [0.2, 1],
      [0.2, 2],
    ]);
  });
});

describe('geometry over time', () => {
  it('matches points and cells that come in another order', async () => {
    const files = numbered(frame(0), frame(0), frame(10, { xs: [3, 1, 0] }), frame(0));
    const { cells, nodes } = await readVtk(files);
    expect(cells.values('p', 2)).toEqual([[10.5, 12]]);
    expect(nodes.values('p', 2)).toEqual([[10, 10, 11, 11, 13, 13]]);
    expect(nodes.notes).toContain('matched by position');
  });

  it('matches pieces that trade places', async () => {
    const [left, right] = [frame(0, { xs: [0, 1, 2] }), frame(0, { xs: [4, 5, 6] })];
    const index = pvd([
      [0.1, 'a_0.vtp'],
      [0.1, 'a_1.vtp'],
      [0.2, 'a_2.vtp'],
      [0.2, 'a_3.vtp'],
    ]);
    const { cells } = await readVtk({ 'a.pvd': index, ...numbered(left, right, right, left) });
    expect(cells.values('p', 1)).toEqual([[0.5, 1.5, 4.5, 5.5]]);
  });

  it('gives a moving mesh where it starts', async () => {
    const { cells } = await readVtk(numbered(frame(0), frame(1, { y: 0.3 }), frame(2, { y: 9 })));
    expect([cells.mesh.nodes[1], cells.values('p', 2)[0]]).toEqual([0, [2.5, 4]]);
  });

  it('refuses a changing point count, at the end or midway', async () => {
    const finer = frame(0, { xs: [0, 1, 2, 3] });
    const message = /a_2\.vtp: The point count changes over time, from 6 nodes and 2 cells to 8/;
    const { failures } = await readVtk(numbered(frame(0), frame(0), finer));
    expect(failures).toEqual([expect.stringMatching(message)]);
    await expect(readVtk(numbered(frame(0), frame(0), finer, frame(0)))).rejects.toThrow(message);
  });

  it('refuses points that have both moved and changed order', async () => {
    const { failures } = await readVtk(numbered(frame(0), frame(0, { xs: [3, 1, 0], y: 0.2 })));
    expect(failures).toEqual([expect.stringContaining('other places and another order')]);
  });
});

describe('unfinished runs', () => {
  it('drops frames that are missing or cut short', async () => {
    const index = pvd([1, 2, 3, 4].map((step) => [step / 10, `a_${step - 1}.vtp`]));
    const { cells } = await readVtk({
      'a.pvd': index,
      ...numbered(frame(0), frame(1), frame(2).slice(0, -99)),
    });
    expect(cells.times).toEqual([0.1, 0.2]);
    expect(cells.notes).toMatch(/missing.*a_3\.vtp[^]*cut short.*a_2\.vtp/);
  });

  it('drops a last legacy frame wherever it is cut', async () => {
    const whole =
      '# vtk DataFile Version 3.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 2 float\n0 0 0 1 0 0\nLINES 1 3\n2 0 1\nPOINT_DATA 2\nSCALARS p float\nLOOKUP_TABLE default\n101325 101326\n';
    for (let length = 0; length < whole.length; length++) {
      const files = { 'a_0.vtk': whole, 'a_1.vtk': whole, 'a_2.vtk': whole.slice(0, length) };
      expect(await levels(files), `${length} bytes`).toEqual([
        [0, 101325],
        [1, 101325],
      ]);
    }
  });

  it('names the missing companion of an index opened alone', async () => {
    const { failures } = await readVtk({ 'a.pvd': pvd([[0, 'a/a_0.vtp']]) });
    expect(failures).toEqual([
      expect.stringContaining('a.pvd: It names a/a_0.vtp, which is missing'),
    ]);
  });

  it('makes no second dataset of a file that its index has yet to list', async () => {
    const index = pvd([
      [0.1, 'a_0.vtp'],
      [0.2, 'a_1.vtp'],
    ]);
    const { recordings, cells } = await readVtk({
      'a.pvd': index,
      ...numbered(frame(0), frame(1), frame(2)),
    });
    expect(recordings).toHaveLength(2);
    expect(cells.notes).toContain('a.pvd does not name, starting with a_2.vtp');
  });

  it('has a variable that the first frame lacks, as missing there', async () => {
    const { cells } = await readVtk(
      numbered(frame(0), frame(0, { cellData: dataArray('T', [1, 2]) })),
    );
    expect([cells.values('T', 0), cells.values('T', 1)]).toEqual([[[NaN, NaN]], [[1, 2]]]);
  });
});

describe('economy', () => {
  it('reads no more than three frames whole to scan a series', async () => {
    const padded = frame(0) + ' '.repeat(2000);
    const files = memoryFiles(numbered(...Array<string>(20).fill(padded)));
    let whole = 0;
    for (const file of files.values()) {
      const { read } = file;
      file.read = (start, end) => ((whole += Number(end >= file.size)), read(start, end));
    }
    const { recordings } = await vtk.scan([...files.values()], files);
    expect([recordings[0].pieces.length, whole]).toEqual([20, 3]);
  });

  it('does not decode an array that is not wanted', async () => {
    const files = memoryFiles({ 'a.vtp': frame(0, { cellData: dataArray('T', ['x', 'y']) }) });
    const [{ layout, pieces }] = (await vtk.scan([...files.values()], files)).recordings;
    async function first(wanted: boolean[]) {
      for await (const run of vtk.read(layout, pieces, files, () => undefined, wanted)) {
        return [...run.values[0]];
      }
      throw new Error('No frame was read.');
    }
    expect(await first([true, false])).toEqual([0.5, 2]);
    await expect(first([true, true])).rejects.toThrow('"x" is not a number');
  });

  it('refuses an index that names itself', async () => {
    const { failures } = await readVtk({
      'a.vtm': vtkXml('vtkMultiBlockDataSet', '<DataSet file="a.vtm"/>'),
    });
    expect(failures).toEqual([expect.stringContaining('a.vtm: It names itself')]);
  });
});
