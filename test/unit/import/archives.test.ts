import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../../src/core/import/file-handle';
import { expectSurvivesDamage } from '../../support/damage';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { scan } from './scan';

const TABLE = strToU8('time,p\n0,0\n1,1\n2,4\n3,9\n4,16\n5,25\n6,36\n7,49\n');
const fixture = (name: string) => new Uint8Array(readFileSync(`test/fixtures/zip/${name}.zip`));
const gzip = (bytes: Uint8Array) => new Uint8Array(gzipSync(bytes));

/** Each unpacked file's content, by path. */
async function unpack(files: Record<string, Uint8Array>) {
  const { survey, context } = await scan(files);
  const contents: Record<string, Uint8Array> = {};
  for (const handle of survey.unpacked) {
    contents[handle.path] = await openFile(handle, context).read(0, Infinity);
  }
  return { ...survey, contents, context };
}

/** Changes a field of the first entry in the central directory. */
function patch(zip: Uint8Array, field: number, value: number) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + field);
  return new Uint8Array(bytes);
}
const [FLAGS_AND_METHOD, CRC, SIZE] = [8, 16, 24];

describe('forms', () => {
  test.each([
    ['zip64', 'mic.csv'],
    ['descriptors', 'mic.csv'],
    ['cp437', 'Düse.csv'],
  ])('%s, under any name', async (form, name) => {
    const { contents, failures } = await unpack({ 'download.dat': fixture(form) });
    expect(failures).toEqual([]);
    expect(contents).toEqual({ 'first.txt': new Uint8Array(0), [name]: TABLE });
  });

  test('paths stay inside the archive, and apart', async () => {
    const names = ['run\\风.csv', '../../a.csv', '/a.csv', 'C:\\b.csv', '__MACOSX/._a.csv'];
    const zip = zipSync(Object.fromEntries(names.map((name) => [name, TABLE])));
    const { contents } = await unpack({ 'top/x.zip': zip });
    expect(Object.keys(contents)).toEqual([
      'top/run/风.csv',
      'top/a.csv',
      'top/2 a.csv',
      'top/b.csv',
    ]);
  });

  test.each([0, 1] as const)(
    'a file of several pieces is read across them, at level %i',
    async (level) => {
      const large = new Uint8Array(9e6).map((_, at) => at % 251);
      const { unpacked, context } = await unpack({ 'a.zip': zipSync({ large }, { level }) });
      const start = 2 ** 23 - 2;
      const bytes = await openFile(unpacked[0], context).read(start, start + 4);
      expect([...bytes]).toEqual([0, 1, 2, 3].map((at) => (start + at) % 251));
      expect(context.storage.groups.size).toBe(level);
    },
  );

  test('p.gz stands for p, in one member or several, loose or zipped', async () => {
    const members = new Uint8Array([...gzip(TABLE.slice(0, 9)), ...gzip(TABLE.slice(9))]);
    const { contents } = await unpack({
      'p.gz': members,
      'a.zip': zipSync({ 'U.gz': gzip(TABLE) }),
    });
    expect(contents).toMatchObject({ p: TABLE, U: TABLE });
  });

  test('two runs with the same paths, and a third unpacked, stay three datasets', async () => {
    const probes = (rows: number) =>
      strToU8(
        `# Probe 0 (0 0 0)\n# Time 0\n${Array.from({ length: rows }, (_, t) => `${t} 1\n`).join('')}`,
      );
    const zip = (rows: number) => zipSync({ 'probes/0/p': probes(rows) });
    const frames = async (files: Record<string, Uint8Array>) =>
      (await load(memoryFiles(files))).datasets.map(({ time }) => time.frames).sort();
    expect(await frames({ 'a.zip': zip(3), 'b.zip': zip(4) })).toEqual([3, 4]);
    expect(await frames({ 'probes.zip': zip(3), 'probes/0/p': probes(5) })).toEqual([3, 5]);
  });

  test('a native field is passed over without being inflated to its end', async () => {
    const numbers = Array.from({ length: 50_000 }, (_, at) => Math.sin(at)).join('\n');
    const field = strToU8(`FoamFile\n{\nclass volScalarField;\n}\n${numbers}`);
    const { passedOver, failures, context } = await unpack({
      'a.zip': patch(zipSync({ 'processor0/1/p': field }), CRC, 0),
    });
    expect(failures).toEqual([]);
    expect(passedOver.map(({ path }) => path)).toEqual(['processor0/1/p']);
    expect(context.storage.groups.size).toBe(0);
  });
});

describe('refusals', () => {
  const pair = (level: 0 | 6 = 6) => zipSync({ 'bad.csv': TABLE, 'good.csv': TABLE }, { level });

  test.each([
    ['checksum', patch(pair(), CRC, 1)],
    ['checksum', patch(pair(0), CRC, 1)],
    ['more than the 10 bytes', patch(pair(), SIZE, 10)],
    ['cut short', patch(pair(), SIZE, 1000)],
    ['encrypted', patch(pair(), FLAGS_AND_METHOD, (8 << 16) | 1)],
    ['LZMA', patch(pair(), FLAGS_AND_METHOD, 14 << 16)],
  ])('one entry does not cost the others: %s', async (cause, zip) => {
    const { contents, failures } = await unpack({ 'a.zip': zip });
    expect(failures).toEqual([expect.stringMatching(`^a.zip, bad.csv: .*${cause}`)]);
    expect(contents).toEqual({ 'good.csv': TABLE });
  });

  test('a gzip file with a wrong checksum', async () => {
    const bytes = gzip(TABLE);
    bytes[bytes.length - 8] ^= 1;
    expect((await unpack({ 'p.gz': bytes })).failures).toEqual([
      expect.stringMatching(/^p\.gz: .*checksum/),
    ]);
  });

  test('past the limit on ratio, size or entries, nothing is inflated', async () => {
    const declaring = (find: string, offset: number, value: number) => {
      const bytes = Buffer.from(fixture('zip64'));
      bytes.writeBigUInt64LE(BigInt(value), bytes.lastIndexOf(find) + offset);
      return new Uint8Array(bytes);
    };
    const { failures, context } = await unpack({
      'a.zip': patch(pair(), SIZE, 2e9),
      'b.zip': declaring('mic.csv', 11, 2e11),
      'c.zip': declaring('PK\x06\x06', 32, 500_001),
    });
    expect(failures).toEqual([
      expect.stringMatching(/^a\.zip: .*2 GB.*limit of 200 times/),
      expect.stringMatching(/^b\.zip: .*200 GB.*limit of 100 GB/),
      expect.stringMatching(/^c\.zip: .*limit of 500,000 files/),
    ]);
    expect(context.storage.groups.size).toBe(0);
  });

  test('zips nest three deep, and no more', async () => {
    const nest = (depth: number): Uint8Array =>
      depth === 1
        ? zipSync({ 'p.gz': gzip(TABLE) })
        : zipSync({ [`${depth}.zip`]: nest(depth - 1) }, { level: depth % 2 ? 0 : 6 });
    expect((await unpack({ 'a.zip': nest(3) })).contents.p).toEqual(TABLE);
    expect((await unpack({ 'a.zip': nest(4) })).failures).toEqual([
      expect.stringMatching(/^2\.zip: .*limit of 3 deep/),
    ]);
  });
});

test('unpacking stops within a file when it is cancelled', async () => {
  const controller = new AbortController();
  let pieces = 0;
  const large = new Uint8Array(9e6).map((_, at) => Math.imul(at >> 4, at >> 4) >> 9);
  const scanning = scan(
    { 'large.gz': gzip(large) },
    {
      signal: controller.signal,
      onWrite: () => {
        pieces++;
        controller.abort();
      },
    },
  );
  await expect(scanning).rejects.toMatchObject({ name: 'AbortError' });
  expect(pieces).toBe(1);
});

test.each([
  ['run.zip', fixture('zip64')],
  ['run.zip', zipSync({ 'run.csv': TABLE }, { level: 0 })],
  ['run.csv.gz', gzip(TABLE)],
])('%s survives damage', (path, bytes) => expectSurvivesDamage({ [path]: bytes }, 100));
