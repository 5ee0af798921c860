import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { FrameRun, Piece } from '../format';
import { type Match, pointMatcher } from '../match-points';
import type { FileSet } from '../source';
import { readFrames, type Frame } from './frames';
import { changingCountError, readReference, type PointLayout, type PointStep } from './recording';
import { NO_SLOT, type Source } from './source';

/** How many steps are opened ahead of the one in hand, so that parsing need not wait for bytes. */
const PREFETCHED_STEPS = 2;

const REORDERED: Note = {
  kind: 'repaired',
  text: 'The order of the points changes between frames, so they were matched by position.',
};
const INVALID: Note = {
  kind: 'skipped',
  text: 'Values that the files mark as invalid or masked were taken as missing.',
};
const ZEROS: Note = {
  kind: 'assumed',
  text: 'Vectors of exactly zero were taken as missing, since DaVis writes rejected ones so.',
};

/** Streams one frame at a time, with its points in the order of the first. */
export async function* readSteps(
  layout: PointLayout,
  pieces: Piece<PointStep>[],
  files: FileSet,
  report: (note: Note) => void,
  wanted?: boolean[],
): AsyncGenerator<FrameRun> {
  const reported = new Set<string>();
  const note = (made: Note): void => {
    if (!reported.has(made.text)) report(made);
    reported.add(made.text);
  };
  const { count, positions } = await readReference(layout, files);
  const match = pointMatcher(positions);
  const isWanted = (variable: number): boolean => wanted?.[variable] ?? true;

  function matchOf(frame: Frame, { path }: Source): Match {
    const first = layout.reference.path;
    if (frame.count !== count) throw changingCountError(path, frame.count, first, count);
    const found = match(frame.positions);
    if (found.kind === 'other') {
      const cause = `Its points are not those at the start of ${first}, in any order.`;
      throw fileError(path, cause, 'Export the same fixed points in every frame.');
    }
    if (found.kind === 'reordered') note(REORDERED);
    return found;
  }

  for (const { step, sources, next } of openAhead(pieces, layout, files, note, isWanted)) {
    for (let frames = await next(); frames.length > 0; frames = await next()) {
      const short = frames.findIndex((frame) => frame.isLast && frame.count < count);
      if (step.isLast && short >= 0) {
        const text = `The last frame, in ${sources[short].path}, was dropped: it has ${formatCount(frames[short].count)} of the ${formatCount(count, 'point')}, as happens while a solver is still writing.`;
        note({ kind: 'skipped', text });
        break;
      }
      const time = step.time ?? frames[0].time;
      if (!Number.isFinite(time)) {
        throw fileError(sources[0].path, 'Some rows have no time.', 'Give every row its time.');
      }
      const matches = frames.map((frame, at) => matchOf(frame, sources[at]));
      const orders = matches.map((found) => (found.kind === 'reordered' ? found.order : undefined));
      frames.forEach((frame, at) => blankInvalid(frame, sources[at], note));
      const values = layout.variables.flatMap(({ name, components }, variable) => {
        if (!isWanted(variable))
          return Array.from({ length: components }, () => new Float64Array());
        const at = sources.findIndex(({ slots }) => slots.has(name));
        return gather(frames[at], sources[at].slots.get(name) ?? [], orders[at]);
      });
      const nodes = matches[0].kind === 'moved' ? frames[0].positions : undefined;
      yield { times: Float64Array.of(time), values, nodes };
    }
  }
}

interface OpenStep {
  step: PointStep;
  /** Those that hold a wanted variable. */
  sources: Source[];
  /** The next frame of each source; none at the end. */
  next(): Promise<Frame[]>;
}

function* openAhead(
  pieces: Piece<PointStep>[],
  { variables, endsBare }: PointLayout,
  files: FileSet,
  note: (note: Note) => void,
  isWanted: (variable: number) => boolean,
): Generator<OpenStep> {
  const queue: OpenStep[] = [];
  for (const { detail: step } of pieces) {
    const holders = variables
      .filter((_, variable) => isWanted(variable))
      .flatMap(({ name }) => step.sources.find(({ slots }) => slots.has(name)) ?? []);
    const sources = holders.length > 0 ? [...new Set(holders)] : step.sources.slice(0, 1);
    const streams = sources.map((source) => readFrames(source, files, endsBare, note));
    const advance = async (): Promise<Frame[]> => {
      const results = await Promise.all(streams.map((stream) => stream.next()));
      return results.some(({ done }) => done) ? [] : results.map(({ value }) => value as Frame);
    };
    const ahead = [advance()];
    // Its failure is thrown when its turn comes, and is of no interest if reading stops before.
    ahead[0].catch(() => {});
    queue.push({ step, sources, next: () => ahead.pop() ?? advance() });
    if (queue.length > PREFETCHED_STEPS) yield* queue.splice(0, 1);
  }
  yield* queue;
}

/** Overwrites with NaN the values of each row that is marked as invalid. */
function blankInvalid({ rows, width }: Frame, source: Source, note: (note: Note) => void): void {
  const { flags, zeroIsInvalid } = source;
  if (flags.length === 0 && !zeroIsInvalid) return;
  const slots = [...source.slots.values()].flat().filter((slot) => slot !== NO_SLOT);
  let blanked = false;
  for (let at = 0; at < rows.length; at += width) {
    const isInvalid = zeroIsInvalid
      ? slots.every((slot) => rows[at + slot] === 0)
      : flags.some(({ slot, validWhen }) =>
          validWhen === 'zero' ? rows[at + slot] !== 0 : !(rows[at + slot] > 0),
        );
    if (isInvalid) for (const slot of slots) rows[at + slot] = NaN;
    blanked ||= isInvalid;
  }
  if (blanked) note(zeroIsInvalid ? ZEROS : INVALID);
}

/** An array for each component. One with no column is zero wherever the vector is known. */
function gather(
  { rows, width, count }: Frame,
  slots: number[],
  order?: Uint32Array,
): Float64Array[] {
  return slots.map((own) => {
    const slot = own === NO_SLOT ? Math.max(...slots) : own;
    const values = new Float64Array(count);
    for (let point = 0; point < count; point++) {
      values[point] = rows[(order ? order[point] : point) * width + slot];
    }
    return own === NO_SLOT ? values.map((value) => value - value) : values;
  });
}
