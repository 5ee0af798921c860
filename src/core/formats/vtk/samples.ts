import { formatCount } from '../../model/format-number';
import type { Note } from '../../model/note';
import { CutShortError } from '../binary-cursor';
import type { FileSet } from '../source';
import { type Frame, loadFrame } from './frame';
import type { PlannedFrame } from './plans';
import { valueArrays } from './variables';

interface Sample extends Frame {
  planned: PlannedFrame;
}

/** A few frames that speak for a series, and the series without its unfinished end. */
export interface Samples {
  /** The first, the second and the last, as far as there are so many. */
  samples: Sample[];
  frames: PlannedFrame[];
  notes: Note[];
}

export async function sampleSeries(all: PlannedFrame[], files: FileSet): Promise<Samples> {
  const load = async (at: number): Promise<Sample> => ({
    ...(await loadFrame(all[at].leaves, files)),
    planned: all[at],
  });
  const loadIfWhole = (at: number): Promise<Sample | undefined> =>
    load(at).catch((error: unknown) => {
      if (error instanceof CutShortError) return undefined;
      throw error;
    });

  let start = 0;
  let first = await loadIfWhole(start);
  while (!first && start + 1 < all.length) first = await loadIfWhole(++start);
  // With no whole frame, the first one's fault is the series'.
  first ??= await load(0);

  let end = all.length;
  let last: Sample | undefined;
  while (!last && end > start + 1) {
    last = await loadIfWhole(end - 1);
    if (last && mayBeCut(last, first)) {
      const previous = await loadIfWhole(end - 2);
      if (previous && mayBeCut(last, previous)) last = undefined;
    }
    if (!last) end--;
  }
  const second = end > start + 2 ? await loadIfWhole(start + 1) : undefined;

  const dropped = [...all.slice(0, start), ...all.slice(end)];
  const text = `Dropped ${formatCount(dropped.length, 'frame')} cut short, starting with ${dropped[0]?.leaves[0].path}. The solver may still be running.`;
  return {
    samples: [first, second, last].filter((sample) => sample !== undefined),
    frames: all.slice(start, end),
    notes: dropped.length > 0 ? [{ kind: 'skipped', text }] : [],
  };
}

/** A legacy file has no closing mark, so only comparison shows a cut between arrays or digits. */
function mayBeCut(frame: Frame, whole: Frame): boolean {
  const arrays = (of: Frame): number =>
    valueArrays(of, 'node').length + valueArrays(of, 'cell').length;
  const isSameMesh = frame.counts.node === whole.counts.node;
  return (
    (frame.endsInNumber && !whole.endsInNumber) || (isSameMesh && arrays(frame) < arrays(whole))
  );
}
