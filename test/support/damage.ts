import * as fc from 'fast-check';
import { expect } from 'vitest';
import { memoryFiles } from './files';
import { load } from './pool';

type Files = Record<string, string | Uint8Array>;

const bytesOf = (content: string | Uint8Array) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** What turns a count into a huge or a negative one, in text and in binary. */
const POISON = [
  [0xff, 0xff, 0xff, 0x7f],
  [0x7f, 0xff, 0xff, 0xff],
  [0, 0, 0, 0],
  ...['2000000000', '-1', '\n'].map((text) => [...bytesOf(text)]),
];

const damage = fc.record({
  file: fc.nat(),
  at: fc.nat(),
  kind: fc.constantFrom('cut', 'overwrite', 'insert'),
  bytes: fc.oneof(
    fc.constantFrom(...POISON),
    fc.array(fc.nat(255), { minLength: 1, maxLength: 4 }),
  ),
});

/** No sound fixture needs an array anywhere near this large. */
const MOST_NEW_BYTES = 2 ** 28;

/**
 * Cuts or corrupts one of the files in many seeded ways, and opens them as a drop would. Each time
 * the outcome must be a dataset or a message that names a file, with no huge allocation.
 */
export async function expectSurvivesDamage(files: Files, numRuns = 150) {
  const sound = await load(memoryFiles(files));
  expect(sound.failures).toEqual([]);
  expect(sound.datasets.length).toBeGreaterThan(0);
  const paths = Object.keys(files);
  const names = [
    ...paths,
    ...paths.flatMap((path) => path.split(/[/.]/)),
    ...sound.datasets.map(({ name }) => name),
  ];

  await fc.assert(
    fc.property(damage, async ({ file, at, kind, bytes }) => {
      const path = paths[file % paths.length];
      const whole = bytesOf(files[path]);
      const place = at % whole.length;
      const rest = whole.subarray(kind === 'overwrite' ? place + bytes.length : place);
      const damaged = Uint8Array.from([
        ...whole.subarray(0, place),
        ...(kind === 'cut' ? [] : [...bytes, ...rest]),
      ]);

      const before = process.memoryUsage().arrayBuffers;
      const { datasets, failures, passedOver } = await load(
        memoryFiles({ ...files, [path]: damaged }),
      );
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_NEW_BYTES);
      expect(datasets.length + failures.length + passedOver.length).toBeGreaterThan(0);
      for (const failure of failures) {
        expect(failure).not.toMatch(/failed unexpectedly/);
        expect(
          names.some((name) => name && failure.includes(name)),
          failure,
        ).toBe(true);
      }
    }),
    { numRuns },
  );
}
