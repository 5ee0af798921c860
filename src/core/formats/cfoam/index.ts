import { fileError, isInputError } from '../../model/input-error';
import type { Format } from '../format';
import type { FileSet, SourceFile } from '../source';
import { decode, detectEncoding } from '../text/encoding';
import { parseInput } from './input';
import type { Input } from './input';
import { answersTo, identify, openPair, pairKey } from './pairs';
import type { Binary, Pair } from './pairs';
import { readFrames } from './read';
import type { CfoamLayout } from './read';
import { groupPairs, recordingOf } from './recording';
import { dataCoding, meshCoding } from './records';
import { readText } from './suggestions';

const GROUP = /^[ \t\ufeff]*[&$](readfile|listeners|transducersurface)\b/im;

function isInput(head: Uint8Array): boolean {
  const mayBe = head.includes('&'.charCodeAt(0)) || head.includes('$'.charCodeAt(0));
  return mayBe && GROUP.test(decode(head, detectEncoding(head)));
}

/** The files nearby that a namelist names, or that complete a pair. */
function companionsOf(recognised: SourceFile[], inputs: Input[], files: FileSet): SourceFile[] {
  const known = new Set(recognised.map(({ path }) => path));
  const keys = new Set([...known].map(pairKey));
  const named = inputs.flatMap(({ surfaces }) =>
    surfaces.flatMap(({ mesh, data }) => [mesh, data]),
  );
  return [...files.values()].filter(
    ({ path }) =>
      !known.has(path) && (keys.has(pairKey(path)) || named.some((one) => answersTo(path, one))),
  );
}

/** CFOAM's acoustic surfaces: a mesh file and a data file for each processor, and a namelist. */
export const cfoam: Format<CfoamLayout, number> = {
  name: 'CFOAM acoustic surface',

  recognises: (head) => Boolean(meshCoding(head) ?? dataCoding(head)) || isInput(head),

  namesCompanions: () => true,

  async scan(recognised, files) {
    const failures: string[] = [];
    const failed: string[] = [];
    async function attempt(path: string, open: () => Promise<unknown>): Promise<void> {
      await open().catch((error: unknown) => {
        if (!isInputError(error)) throw error;
        failures.push(error.message);
        failed.push(path);
      });
    }

    const binaries: Binary[] = [];
    const inputs: Input[] = [];
    for (const file of recognised) {
      const binary = await identify(file);
      if (binary.mesh ?? binary.data) binaries.push(binary);
      else
        await attempt(file.path, async () =>
          inputs.push(parseInput(await readText(file), file.path)),
        );
    }
    for (const file of companionsOf(recognised, inputs, files)) binaries.push(await identify(file));
    binaries.sort((a, b) => a.file.path.localeCompare(b.file.path, 'en', { numeric: true }));

    const named = inputs.flatMap(({ surfaces }) => surfaces);
    const pairs: Pair[] = [];
    for (const binary of binaries) {
      const { file, data } = binary;
      if (!data?.panels) continue;
      await attempt(file.path, async () =>
        pairs.push(await openPair(binary, data, binaries, named)),
      );
    }
    const accounted = new Set(pairs.map(({ meshPath }) => meshPath));
    for (const { file, mesh } of binaries) {
      if (!mesh?.panels || accounted.has(file.path)) continue;
      if (failed.some((path) => pairKey(path) === pairKey(file.path))) continue;
      const cause = 'This is a CFOAM mesh without a readable data file.';
      failures.push(fileError(file.path, cause, 'Open the folder that holds both.').message);
      failed.push(file.path.replace(/mesh(?=[^/]*$)/i, ''));
    }

    const surfaces = groupPairs(pairs, inputs);
    for (const input of inputs.filter((one) => !surfaces.some(({ input }) => input === one))) {
      const wanted = input.surfaces.map(({ mesh, data }) => `${mesh} and ${data}`).join(', ');
      const cause = `These CFOAM settings have no readable surface${wanted && `: ${wanted}`}.`;
      failures.push(fileError(input.path, cause, 'Open the folder that holds them all.').message);
    }
    const empty = binaries.filter(({ data }) => data?.panels === 0).map(({ file }) => file.path);
    if (pairs.length === 0 && failures.length === 0)
      failures.push(
        fileError(recognised[0].path, 'It has no panels.', "Open all processors' files.").message,
      );
    const contours = inputs.flatMap(({ transducers }) => transducers.map((one) => one.contourPath));
    return {
      recordings: await Promise.all(
        surfaces.map((one) => recordingOf(one, files, { empty, failed })),
      ),
      companions: [...accounted, ...contours.filter((path) => files.has(path))],
      failures,
    };
  },

  read: readFrames,
};
