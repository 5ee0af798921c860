import { fileError } from '../../model/input-error';
import { sumOf } from '../../model/numbers';
import type { Scan } from '../format';
import { groupSeries } from '../series';
import { fileName } from '../source';
import type { FileSet, SourceFile } from '../source';
import { openEach, reopen } from '../text/open';
import { OTHER_HDF5 } from '../unread/signatures';
import type { Block } from './block';
import { changingCount, FIXED_MESH, listContents, LOCATIONS } from './contents';
import type { Contents } from './contents';
import { findBlocks, ROOT } from './find-blocks';
import { fingerprint, readMesh } from './geometry';
import type { Fingerprint } from './geometry';
import { withHdf5 } from './hdf5';
import type { VtkHdfFrame, VtkHdfLayout } from './read';
import { buildRecordings } from './recording';
import type { Frame, Sequence, VtkHdfRecording } from './recording';

type Plan = Pick<Sequence, 'name' | 'frames' | 'clock'>;

export async function scanVtkHdf(
  recognised: SourceFile[],
  files: FileSet,
): Promise<Scan<VtkHdfLayout, VtkHdfFrame>> {
  const others: string[] = [];
  const listed = await openEach(recognised, (file) =>
    withHdf5(file, (hdf5) => {
      if (hdf5.kind(ROOT) === 'group') return [listContents(hdf5)];
      others.push(file.path);
      return [];
    }),
  );
  const contents = listed.opened.flat();
  const plans = [
    ...contents.flatMap(planTransient),
    ...planSeries(contents.filter(({ times }) => !times)),
  ];
  const planOf = new Map(plans.map((plan) => [plan.frames[0].contents.path, plan]));
  const firsts = recognised.filter(({ path }) => planOf.has(path));
  const built = await openEach(firsts, ({ path }) => openPlan(planOf.get(path) as Plan, files));
  return {
    recordings: built.opened.flat(),
    companions: [],
    failures: [...listed.failures, ...built.failures],
    passedOver: others.map((path) => ({ path, reason: OTHER_HDF5, known: true })),
  };
}

function planTransient(contents: Contents): Plan[] {
  if (!contents.times) return [];
  const name = fileName(contents.path).replace(/(?<=.)\.[a-z]\w*$/i, '');
  return [
    {
      name,
      clock: 'seconds',
      frames: contents.times.map((time, step) => ({ contents, step, time })),
    },
  ];
}

/** Files of one frame each. The times that they state count for more than their names. */
function planSeries(stills: Contents[]): Plan[] {
  const byPath = new Map(stills.map((contents) => [contents.path, contents]));
  return groupSeries([...byPath.keys()]).map(({ name, files, clock }) => {
    const numbered = files.map(({ path, number }): Frame => ({
      contents: byPath.get(path) as Contents,
      step: 0,
      time: number,
    }));
    const stamps = new Set(numbered.map(({ contents }) => contents.stamp));
    if (stamps.has(undefined) || (stamps.size === 1 && files.length > 1))
      return { name, clock, frames: numbered };
    const frames = numbered.map((frame) => ({ ...frame, time: frame.contents.stamp as number }));
    return { name, clock: 'seconds', frames };
  });
}

async function openPlan(plan: Plan, files: FileSet): Promise<VtkHdfRecording[]> {
  const { name, frames } = plan;
  for (const { contents } of frames) checkCounts(frames[0].contents, contents);
  const inFrame = <Result>(
    { contents }: Frame,
    work: (blocks: Block[]) => Result,
  ): Promise<Result> =>
    withHdf5(reopen(files, contents.path), (hdf5) => work(findBlocks(hdf5, name)));
  const mesh = await inFrame(frames[0], readMesh);
  if (mesh.nodes.length === 0)
    throw fileError(frames[0].contents.path, 'It holds no points.', 'Check what was exported.');

  // A few frames stand for all. The last is avoided, since it may be incomplete.
  const [first, ...later] = [...new Set([0, 1, frames.length >> 1, frames.length - 2])].flatMap(
    (at) => frames[at] ?? [],
  );
  const printOf = (frame: Frame): Promise<Fingerprint> =>
    inFrame(frame, (blocks) => fingerprint(blocks, frame.step));
  const original = later.length > 0 ? await printOf(first) : undefined;
  let moves = false;
  for (const frame of later) {
    const { nodes, cells } = await printOf(frame);
    if (cells !== original?.cells) {
      throw fileError(
        frame.contents.path,
        'The cells are renumbered or remeshed over time.',
        FIXED_MESH,
      );
    }
    moves ||= nodes !== original.nodes;
  }
  return buildRecordings({ ...plan, mesh, moves });
}

function checkCounts(first: Contents, later: Contents): void {
  for (const location of LOCATIONS.toReversed()) {
    const [before, after] = [first, later].map((file) => file[location].map(({ count }) => count));
    if (sumOf(before) !== sumOf(after))
      throw changingCount(later.path, location, sumOf(before), sumOf(after));
    if (String(before) !== String(after)) {
      throw fileError(later.path, `Its blocks are not those of ${first.path}.`, FIXED_MESH);
    }
  }
}
