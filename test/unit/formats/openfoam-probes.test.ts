import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openfoamProbes } from '../../../src/core/formats/openfoam-probes';
import { cutRun } from '../../../src/core/formats/openfoam-probes/pieces';
import { openProbeFile } from '../../../src/core/formats/openfoam-probes/probe-file';
import { isInputError } from '../../../src/core/model/input-error';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles, memoryFiles } from '../../support/files';
import { damage, encode, ENCODING_NAMES, readAll, readFrames } from './text-support';

const PROBES = '# Probe 0 (0 0 1)\n# Probe 1 (0.5 -2 1e-3)\n';
const HEADER = `${PROBES}#  Probe  0  1\n#  Time\n`;

const open = (contents: Record<string, string | Uint8Array>) =>
  readAll(openfoamProbes, memoryFiles(contents));
const span = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

// Each value tells its own time, so that a misaligned row cannot pass.
const pFile = (times: number[]) => HEADER + times.map((t) => `${t} ${t}.5 -${t}.5\n`).join('');
const uFile = (times: number[]) => HEADER + times.map((t) => `${t} (${t} 2 3) (4 5 6)\n`).join('');
const pValues = (times: number[]) => times.flatMap((t) => [t + 0.5, -t - 0.5]);
const uxValues = (times: number[]) => times.flatMap((t) => [t, 4]);

describe('a probe file', () => {
  it.each([
    ['two-line', HEADER],
    ['one-line', `${PROBES}# Time  0  1\n`],
    ['stripped', '# Probe 0  0 0 1 \n# Probe 1  0.5 -2 1e-3 \n# Probe 0 1\n# Time\n'],
    ['old', '# x 0 0.5\n# y 0 -2\n# z 1 1e-3\n# Time\n'],
  ])('is read with the %s header', async (_, header) => {
    const { recordings } = await open({ p: `${header}0.1 1 2\n0.2 3 nan\n` });
    expect(recordings).toMatchObject([
      {
        name: 'p',
        points: { count: 2, positions: Float64Array.of(0, 0, 1, 0.5, -2, 1e-3) },
        variables: [{ name: 'p', unit: '', components: 1 }],
        times: [0.1, 0.2],
        values: [[1, 2, 3, NaN]],
        notes: '',
      },
    ]);
  });

  it('does not take the list of four columns for a fifth probe', async () => {
    const probes = span(0, 3).map((probe) => `# Probe ${probe} 1 2 3\n`);
    const { recordings } = await open({
      p: `${probes.join('')}# Probe 0 1 2 3\n# Time\n0 5 6 7 8\n`,
    });
    expect(recordings).toMatchObject([{ points: { count: 4 }, values: [[5, 6, 7, 8]] }]);
  });

  it.each([3, 6, 9])('may have %i components, in parentheses or not', async (components) => {
    const [a, b] = [span(1, components), span(11, 10 + components)].map((v) => v.join(' '));
    const { recordings } = await open({ R: `${HEADER}0 (${a}) (${b})\n1 ${a} ${b}\n` });
    expect(recordings[0].values).toEqual(span(1, components).map((c) => [c, c + 10, c, c + 10]));
  });

  it.each([
    ['filled', '# Time 0 1\n0 -1e+300 7\n'],
    ['left out', '# Time 1\n0 7\n'],
  ])('keeps the place of a probe that was not found and is %s', async (_, rest) => {
    const { recordings } = await open({
      p: `# Probe 0 (9 9 9)  # Not Found\n# Probe 1 (0 0 0)\n${rest}`,
    });
    expect(recordings[0].values).toEqual([[NaN, 7]]);
    expect(recordings[0].notes).toMatch(/Probe 0 lies outside/);
  });

  it('that stops at any byte gives only whole rows', async () => {
    const text = `${HEADER}1 101325.1 101325.25\n2 101325.5 101324.125\n3 101325 101326.5\n`;
    const values = [101325.1, 101325.25, 101325.5, 101324.125, 101325, 101326.5];
    for (let length = HEADER.length; length <= text.length; length++) {
      const rows = text.slice(HEADER.length, length).split('\n').length - 1;
      const { recordings, failures } = await open({ p: text.slice(0, length) });
      if (rows === 0) expect(failures).toEqual([expect.stringMatching(/no whole rows/)]);
      else {
        expect(recordings[0].values).toEqual([values.slice(0, 2 * rows)]);
        expect(recordings[0].notes.includes('cut short')).toBe(text[length - 1] !== '\n');
      }
    }
  });

  it.each([
    ['2 2.5 oops', /^0\/p, line 6: "oops" is not a number. Correct/],
    ['2 2.5', /line 6: .*2 numbers instead of 3/],
    ['2 2.5-25', /line 6: "2.5-25"/],
  ])('is refused for the row "%s"', async (row, message) => {
    const text = pFile([1, 2, 3]).replace('2 2.5 -2.5', row);
    await expect(open({ '0/p': text })).rejects.toThrow(message);
  });

  it('gives data or an InputError however it is damaged', async () => {
    const text = uFile(span(1, 5));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...encode('\n #(-e19', 'utf-8')));
    const changes = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 4 });
    await fc.assert(
      fc.property(fc.nat(3 * text.length), changes, async (length, edits) => {
        try {
          const read = await open({ p: pFile(span(1, 5)), U: damage(text, length, edits) });
          expect(read.recordings.flatMap((r) => r.variables.map((v) => v.name))).toContain('p');
        } catch (error) {
          if (!isInputError(error)) throw error;
        }
      }),
      { numRuns: 1500 },
    );
  });
});

describe('a probe set', () => {
  it('is one recording, with its restarts in numeric order', async () => {
    const { recordings } = await open({
      'case/wake/10/U': uFile([11, 12]),
      'case/wake/10/p': pFile([11, 12]),
      'case/wake/9/U_9.5': uFile([10, 11]),
      'case/wake/9/p_9.5': pFile([10, 11]),
      'case/wake/9/U': uFile([9, 10]),
      'case/wake/9/p': pFile([9, 10]),
      'case/wake/12/p': HEADER,
    });
    const times = [9, 10, 10, 11, 11, 12];
    expect(recordings).toMatchObject([
      {
        name: 'wake',
        variables: [
          { name: 'p', unit: '', components: 1 },
          { name: 'U', unit: 'm/s', components: 3 },
        ],
        times,
        notes: expect.stringMatching(/p_9.5 was taken as a restart[^]*12\/p has no rows/),
      },
    ]);
    expect(recordings[0].values.slice(0, 2)).toEqual([pValues(times), uxValues(times)]);
  });

  it('does not take a numbered field for a restart', async () => {
    const { recordings } = await open({ Y: pFile([1, 2]), Y_5: pFile([1, 2]) });
    expect(recordings).toMatchObject([
      { name: 'probes', variables: [{ name: 'Y' }, { name: 'Y_5' }] },
    ]);
  });

  it('ends with its shortest file while the solver is running', async () => {
    const { recordings } = await open({ 's/0/p': pFile([1, 2, 3]), 's/0/U': uFile([1, 2]) });
    expect(recordings).toMatchObject([
      { times: [1, 2], notes: expect.stringMatching(/0\/p runs/) },
    ]);
  });

  it.each([
    ['is absent from a restart', { 's/0/U': uFile(span(1, 40)), 's/40/p': pFile([41]) }],
    ['stops long before', { 's/0/U': uFile(span(1, 10)) }],
    ['is written less often', { 's/0/U': uFile([1, 20, 40]) }],
    ['has other probes', { 's/0/U': uFile(span(1, 40)).replace('0 0 1', '0 0 2') }],
  ])('is split where a field %s', async (_, others) => {
    const { recordings } = await open({ 's/0/p': pFile(span(1, 40)), ...others });
    expect(recordings.map((recording) => recording.name)).toEqual(['s (p)', 's (U)']);
    expect(recordings[0].values[0]).toEqual(pValues(recordings[0].times));
    expect(recordings[1].values[0]).toEqual(uxValues(recordings[1].times));
  });

  it('matches rows by time, in any encoding and cut into any pieces', async () => {
    const run = fc.record({
      // Right at the jump back, times alone cannot tell which writing of a row is the lost one.
      lacking: fc.integer({ min: 2, max: 100 }).filter((row) => row !== 59 && row !== 60),
      restartsAt: fc.integer({ min: 30, max: 61 }),
      pieceBytes: fc.integer({ min: 100, max: 1500 }),
      encoding: fc.constantFrom(...ENCODING_NAMES),
    });
    let mostPieces = 0;
    await fc.assert(
      fc.property(run, async ({ lacking, restartsAt, pieceBytes, encoding }) => {
        const times = [...span(1, 60), ...span(restartsAt, 110)];
        const files = memoryFiles({
          p: encode(pFile(times), encoding),
          U: uFile(times.toSpliced(lacking, 1)),
        });
        const [recording] = (await openfoamProbes.scan([...files.values()], files)).recordings;
        const opened = await Promise.all([...files.values()].map(openProbeFile));
        const ends = opened.map((file) => file.rows.end);
        const pieces = await cutRun(opened, ends, pieceBytes);
        mostPieces = Math.max(mostPieces, pieces.length);

        const read = await readFrames(openfoamProbes, recording, files, pieces);
        expect(read.times).toEqual(times);
        expect(read.values[0]).toEqual(pValues(times));
        expect(read.values[1]).toEqual(uxValues(times).fill(NaN, 2 * lacking, 2 * lacking + 2));
        expect(read.notes).toMatch(/U has no row for some/);
      }),
      { numRuns: 300 },
    );
    expect(mostPieces).toBeGreaterThan(10);
  });
});

describe.skipIf(!hasCorpus)('probes written by OpenFOAM', () => {
  const openPath = (path: string) => readAll(openfoamProbes, diskFiles(corpusPath(path)));

  it.each([
    ['openfoam-mirror/probes', 5, 4, 3025, 0.1, 0.7048],
    ['openfoam-cylinder/microphones', 12, 1, 1025, 0.04, 0.072768],
    ['public/openfoam-probes/vonkarman', 2, 4, 260, 0.2508, 64.999],
    ['public/openfoam-probes/dambreak-com', 1, 4, 109, 0.00119048, 0.4],
    ['public/openfoam-probes/not-found', 960, 1, 1, 2, 2],
  ])('%s is one recording', async (path, count, arrays, frames, first, last) => {
    const { recordings, failures } = await openPath(path);
    expect({ recordings, failures }).toMatchObject({
      recordings: [{ points: { count } }],
      failures: [],
    });
    const [{ times, values }] = recordings;
    const found = [values.length, new Set(times).size, times[0], times.at(-1)];
    expect(found).toEqual([arrays, frames, first, last]);
  });

  it("has no values at the cylinder's probe 3", async () => {
    const [{ values }] = (await openPath('openfoam-cylinder/probes')).recordings;
    expect(values[0].slice(0, 4)).toEqual([104172.722, 100750.1987, 100437.4895, NaN]);
    expect(values.flat().every((value, at) => Number.isNaN(value) === (at % 4 === 3))).toBe(true);
  });

  it('keeps fields with different probes apart', async () => {
    const { recordings } = await openPath('public/openfoam-probes/fluidfoam-restarts');
    expect(recordings).toMatchObject([
      { name: 'probes (p)', points: { count: 1 }, times: { length: 16 } },
      { name: 'probes (U)', points: { count: 4 }, times: { length: 16 } },
    ]);
  });
});
