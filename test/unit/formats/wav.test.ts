import { describe, expect, it } from 'vitest';
import { wav } from '../../../src/core/formats/wav';
import reference from '../../fixtures/reference/wav.json';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { expectSurvivesDamage } from '../../support/damage';
import { diskFiles, memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { readAll } from './text-support';

/** Three frames of two channels, all exact in 8 bits. */
const SAMPLES = [0, 0.5, -1, -0.25, 0.75, -1 / 128];

function integer(value: number, bytes: number, big = false) {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value < 0 ? value + 2 ** (8 * bytes) : value, 0, bytes);
  return big ? buffer.reverse() : buffer;
}

function chunk(
  id: string,
  content: Buffer,
  { size = content.length, big = false, pad = true } = {},
) {
  const padding = Buffer.alloc(pad ? content.length % 2 : 0);
  return Buffer.concat([Buffer.from(id), integer(size, 4, big), content, padding]);
}

function format({ tag = 1, width = 2, big = false, extensible = false, bits = 0 } = {}) {
  const short = (value: number) => integer(value, 2, big);
  const long = (value: number) => integer(value, 4, big);
  const plain = [short(extensible ? 0xfffe : tag), short(2), long(8000), long(16000 * width)];
  const more = [short(22), short(8 * width), long(3), long(tag), Buffer.alloc(12)];
  const fields = [
    ...plain,
    short(2 * width),
    short(bits || 8 * width),
    ...(extensible ? more : []),
  ];
  return chunk('fmt ', Buffer.concat(fields), { big });
}

function samples({ tag = 1, width = 2, big = false } = {}) {
  const one = (value: number) => {
    if (tag === 1)
      return integer(value * 2 ** (8 * width - 1) + (width === 1 ? 128 : 0), width, big);
    const bytes = Buffer.from((width === 4 ? Float32Array : Float64Array).of(value).buffer);
    return big ? bytes.reverse() : bytes;
  };
  return Buffer.concat(SAMPLES.map(one));
}

const riff = (chunks: Buffer[], magic = 'RIFF') =>
  new Uint8Array(Buffer.concat([Buffer.from(`${magic}\0\0\0\0WAVE`), ...chunks]));
const open = (bytes: Uint8Array) => readAll(wav, memoryFiles({ 'take.wav': bytes }));
const DATA = chunk('data', samples());
const TRACKS = chunk(
  'iXML',
  Buffer.from(
    '<TRACK><CHANNEL_INDEX>7</CHANNEL_INDEX><INTERLEAVE_INDEX>2</INTERLEAVE_INDEX><NAME>A &amp; B</NAME></TRACK>',
  ),
);

describe('WAV', () => {
  const codings = [
    [1, 1],
    [1, 2],
    [1, 3],
    [1, 4],
    [3, 4],
    [3, 8],
  ].flatMap(([tag, width]) =>
    [false, true].flatMap((big) =>
      [false, true].map((extensible) => ({ tag, width, big, extensible })),
    ),
  );
  it.each(codings)('reads %o with full scale as 1', async (coding) => {
    const file = riff(
      [format(coding), chunk('data', samples(coding), coding)],
      coding.big ? 'RIFX' : 'RIFF',
    );
    expect((await open(file)).recordings).toMatchObject([
      {
        name: 'take',
        points: { count: 2 },
        variables: [{ name: 'p', unit: 'Pa' }],
        uncalibrated: true,
        times: [0, 1 / 8000, 2 / 8000],
        values: [SAMPLES],
        notes: '',
      },
    ]);
  });

  const sizes = chunk('ds64', Buffer.concat([Buffer.alloc(8), integer(12, 4), Buffer.alloc(16)]));
  const long = [sizes, format(), chunk('data', samples(), { size: 0xffffffff }), TRACKS];
  it.each([
    ['data before its format', riff([DATA, format()])],
    ['a padded odd chunk', riff([chunk('bext', Buffer.from('odd')), format(), DATA])],
    ['an unpadded one', riff([chunk('bext', Buffer.from('odd'), { pad: false }), format(), DATA])],
    [
      'a trailer of junk',
      riff([format(), DATA, Buffer.from('VRXP\xff\xff\x01\x02\x03', 'latin1')]),
    ],
    ['RF64', riff(long, 'RF64')],
    ['BW64', riff(long, 'BW64')],
  ])('reads %s', async (_, file) => {
    expect((await open(file)).recordings).toMatchObject([{ values: [SAMPLES], notes: '' }]);
  });

  it('names channels by their place in the file', async () => {
    const { recordings } = await open(riff([format(), DATA, TRACKS]));
    expect(recordings[0].points).toEqual({ count: 2, names: ['Channel 1', 'A & B'] });
  });

  it.each([
    [0, /cut off/],
    [0xffffffff, /cut off/],
    [400, /2 of the 100 frames/],
  ])('reads the whole frames of a recording that stops, with a size of %i', async (size, note) => {
    const file = riff([format(), chunk('data', samples().subarray(0, 10), { size })]);
    const [{ values, notes }] = (await open(file)).recordings;
    expect(values).toEqual([SAMPLES.slice(0, 4)]);
    expect(notes).toMatch(note);
  });

  it.each([
    [[format({ tag: 0x11 }), DATA], /take.wav, byte 20: .*IMA ADPCM.*PCM/],
    [[format({ tag: 7, extensible: true }), DATA], /µ-law/],
    [[format({ bits: 24 }), DATA], /24 bits in frames of 4 bytes/],
    [[DATA], /"fmt" chunk/],
    [[format(), chunk('data', Buffer.alloc(0)), TRACKS], /no samples/],
  ])('explains what it cannot read (%#)', async (chunks, message) => {
    expect((await open(riff(chunks))).failures).toEqual([expect.stringMatching(message)]);
  });

  it('cuts a long recording into pieces that join up', async () => {
    const ramp = new Int16Array(1_200_000).map((_, at) => at % 30011);
    const file = riff([format(), chunk('data', Buffer.from(ramp.buffer))]);
    const [{ pieces, values, times }] = (await open(file)).recordings;
    expect(pieces).toHaveLength(2);
    expect(values[0]).toHaveLength(ramp.length);
    expect(values[0].every((value, at) => value === ramp[at] / 32768)).toBe(true);
    expect(times.every((time, frame) => time === frame / 8000)).toBe(true);
  });

  it('survives damage', () =>
    expectSurvivesDamage({
      'long.wav': riff(long, 'RF64'),
      'float.wav': riff([
        format({ tag: 3, width: 4, extensible: true }),
        chunk('data', samples({ tag: 3, width: 4 })),
      ]),
    }));
});

describe.skipIf(!hasCorpus)('recorded WAV files', () => {
  it.each(Object.entries(reference))('reads %s as SciPy does', async (path, expected) => {
    const [{ times, values, notes }] = (await readAll(wav, diskFiles(corpusPath(path)))).recordings;
    expect([times.length, times[1], notes]).toEqual([expected.frames, 1 / expected.rate, '']);
    expected.sums.forEach((sum, channel) => {
      const own = values[0].filter((_, at) => at % expected.sums.length === channel);
      expect(own.reduce((total, value) => total + value)).toBeCloseTo(sum, 8);
      expect(own.reduce((total, value) => total + value ** 2, 0)).toBeCloseTo(
        expected.squares[channel],
        7,
      );
      expect(own[Math.floor(own.length / 2) + 1]).toBe(expected.middle[channel]);
    });
  });

  it("finds the flute's note at 524.9 Hz", async () => {
    const files = diskFiles(corpusPath('public/wav/ansys-flute-with-psd/flute.wav'));
    const [{ times, values }] = (await readAll(wav, files)).recordings;
    const strength = (hertz: number) => {
      const along = (wave: (phase: number) => number) =>
        times.reduce((sum, time, at) => sum + values[0][at] * wave(2 * Math.PI * hertz * time), 0);
      return Math.hypot(along(Math.cos), along(Math.sin));
    };
    expect(strength(524.9)).toBeGreaterThan(10 * Math.max(strength(500), strength(550)));
  });

  it("opens a field recorder's file with its track names", async () => {
    const { dataset } = await load(diskFiles(corpusPath('public/wav/field-recorder-24bit')));
    expect(dataset).toMatchObject({
      points: { names: ['MKH516 A', 'Boom'] },
      time: { frames: 48044 },
    });
    expect(dataset.time.step).toBeCloseTo(1 / 48000, 12);
  });
});
