import type { Note } from '../../model/note';
import { CutShortError } from '../binary-cursor';
import type { FrameRun, Piece } from '../format';
import type { FileSet } from '../source';
import { aligner, type Alignment, ALIGNMENT_NOTES } from './align';
import { assemble } from './assemble';
import type { Location } from './block';
import type { Leaf } from './catalogue';
import { stampedTime, type Timing } from './clock';
import { areAlike, type Fingerprint, fingerprintOf } from './fingerprint';
import { fetchLeaves, type Frame, loadFrame, openFrame } from './frame';
import { findBlanks } from './ghosts';
import { decodeChannel, fromRuns, gather } from './values';
import { type Channel, valueArrays } from './variables';

export interface VtkLayout {
  location: Location;
  channels: Channel[];
  usesStamps: boolean;
  /** The frame whose mesh stands for all. It is opened again only if another's differs. */
  reference: Leaf[];
  fingerprint: Fingerprint;
  nodeCount: number;
  /** Which of the points written are kept, as `toRuns` gives them. Undefined for all. */
  kept?: Uint32Array;
  /** The mesh is known to move, with cells that identify its nodes wherever they go. */
  moves: boolean;
}

export interface VtkStep extends Timing {
  leaves: Leaf[];
}

// A browser takes about a millisecond to answer any read, so small files are requested ahead.
const MAX_READS_AHEAD = 16;
const MAX_BYTES_AHEAD = 32 << 20;

export async function* readFrames(
  layout: VtkLayout,
  pieces: Piece<VtkStep>[],
  files: FileSet,
  note: (note: Note) => void,
  wanted?: boolean[],
): AsyncIterable<FrameRun> {
  const { location, channels, usesStamps } = layout;
  const align = cachedAligner(layout, files);
  const skip = (text: string): void => note({ kind: 'skipped', text });

  for await (const [step, contents] of fetchAhead(pieces, files)) {
    let frame: Frame;
    try {
      frame = openFrame(step.leaves, contents);
    } catch (error) {
      if (!(error instanceof CutShortError)) throw error;
      skip(`Left out the frame of ${step.leaves[0].path}, which is cut short.`);
      continue;
    }
    const time = usesStamps
      ? stampedTime({ ...step, stamp: step.stamp ?? frame.time })
      : step.number;
    const present = new Set(valueArrays(frame, location).map(({ name }) => name));
    if (time === undefined || !Number.isFinite(time)) {
      skip('Left out the frames that have no time, unlike the others.');
      continue;
    }
    const { kind, sources, nodes, rounding } = await align(frame);
    if (present.size === 0) {
      skip('Left out the frames that have no values.');
      continue;
    }

    ALIGNMENT_NOTES[kind].forEach(note);
    const blanks = findBlanks(frame, location);
    if (blanks) skip('Points that the files mark as blank or not valid are treated as missing.');
    const values = channels.flatMap((channel, at) => {
      if (wanted?.[at] === false) return channel.components.map(() => new Float32Array());
      if (!present.has(channel.array)) {
        skip(`Some frames have no ${channel.array}, which is treated as missing there.`);
      }
      return decodeChannel(frame, location, channel).map((all) => gather(all, sources, blanks));
    });
    yield { times: Float64Array.of(time), values, nodes, rounding };
  }
}

async function* fetchAhead(
  pieces: Piece<VtkStep>[],
  files: FileSet,
): AsyncIterable<[VtkStep, Uint8Array[]]> {
  const leaves = pieces[0]?.detail.leaves ?? [];
  const bytes = leaves.reduce((sum, { path }) => sum + (files.get(path)?.size ?? 0), 0);
  const depth = Math.ceil(Math.min(MAX_READS_AHEAD / leaves.length, MAX_BYTES_AHEAD / bytes));
  const pending: Promise<Uint8Array[]>[] = [];
  let requested = 0;
  for (const { detail } of pieces) {
    while (requested < pieces.length && pending.length < depth) {
      const request = fetchLeaves(pieces[requested++].detail.leaves, files);
      // A failure is thrown when its turn comes, and must not count as unhandled before that.
      request.catch(() => undefined);
      pending.push(request);
    }
    yield [detail, await pending.splice(0, 1)[0]];
  }
}

/** Decodes a frame's geometry only if its bytes differ from the reference's and the last frame's. */
function cachedAligner(layout: VtkLayout, files: FileSet): (frame: Frame) => Promise<Alignment> {
  const sources = layout.kept && fromRuns(layout.kept);
  let align: ((frame: Frame) => Alignment) | undefined;
  let last: { fingerprint: Fingerprint; alignment: Alignment } | undefined;
  return async (frame) => {
    const fingerprint = fingerprintOf(frame);
    if (areAlike(fingerprint, layout.fingerprint)) return { kind: 'same', sources };
    if (layout.moves && fingerprint.topology === layout.fingerprint.topology) {
      const { nodes } = assemble(frame, '').mesh;
      // The pieces of a grid are stitched by position, and may have come apart.
      if (nodes.length === 3 * layout.nodeCount) return { kind: 'moved', sources, nodes };
    }
    if (!last || !areAlike(fingerprint, last.fingerprint)) {
      align ??= aligner(
        assemble(await loadFrame(layout.reference, files), '').mesh,
        layout.location,
      );
      last = { fingerprint, alignment: align(frame) };
    }
    return last.alignment;
  };
}
