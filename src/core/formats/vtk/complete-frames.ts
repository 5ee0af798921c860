import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Plan, PlannedFrame } from './plans';

const DROP_FOLDER = 'Open the folder that holds it together with the files that it names.';

/**
 * The frames that have all their files. A part that no frame has costs only itself: people often
 * copy the boundaries of a case and leave its volume behind.
 */
export function completeFrames({ frames, path }: Plan): { frames: PlannedFrame[]; notes: Note[] } {
  const present = frames.filter(({ leaves }) => leaves.length > 0);
  if (present.length === 0) {
    const absent = frames.find(({ missing }) => missing.length > 0)?.missing[0];
    if (!absent)
      throw fileError(path, 'It names no files.', 'Check that a frame has been written.');
    const cause = absent === path ? 'It is cut short.' : `It names ${absent}, which is missing.`;
    throw fileError(path, cause, absent === path ? 'Copy or export it again.' : DROP_FOLDER);
  }

  const fewest = present.reduce((least, { missing }) => Math.min(least, missing.length), Infinity);
  let kept = present.filter(({ missing }) => missing.length === fewest);
  // The last time in a list may have only some of its parts entered yet.
  const isPartial = ({ leaves }: PlannedFrame): boolean =>
    leaves.length < kept[0].leaves.length &&
    leaves.every(({ name }, at) => name === kept[0].leaves[at].name);
  const [previous, last] = kept.slice(-2);
  if (last && isPartial(last) && !isPartial(previous)) kept = kept.slice(0, -1);

  const texts: string[] = [];
  const keep = new Set(kept);
  const dropped = frames.filter((frame) => !keep.has(frame));
  if (dropped.length > 0) {
    const first = dropped[0].missing[0] ?? dropped[0].paths[0];
    texts.push(
      `Left out ${formatCount(dropped.length, 'frame')} whose files are missing or cut short, starting with ${first}.`,
    );
  }
  if (fewest > 0) {
    const others = fewest > 1 ? `, with ${formatCount(fewest - 1, 'other file')}` : '';
    texts.push(`${kept[0].missing[0]} is missing${others}, so the mesh lacks that part.`);
  }
  return { frames: kept, notes: texts.map((text) => ({ kind: 'skipped', text })) };
}
