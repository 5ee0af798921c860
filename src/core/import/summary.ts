import type { RecordedVariable, Recording } from '../formats/format';
import { boundsOf } from '../geometry/bounds';
import type { Box } from '../geometry/bounds';
import { sumOf } from '../model/numbers';
import { pointCount } from '../model/points';
import type { Span } from '../store/matrix';
import type { Found } from './scan-task';

/** What is known of a dataset before its values are read. */
export interface Summary {
  /** Distinct among those found together. */
  name: string;
  format: string;
  /** The paths of the dropped files that it is made of. */
  files: string[];
  points: number;
  variables: RecordedVariable[];
  /** An estimate, unless it is a series. */
  frames: number;
  /** Whether its frames can be read one by one, so that leaving some out saves time. */
  isSeries: boolean;
  /** The frames in each part that can be read without the others. */
  pieces: number[];
  /** A result file, which is read whole. */
  isSaved: boolean;
  /** Of its points, where they have positions and so can be cropped. */
  bounds: Box | null;
  /** Whether its points have sizes, and so can be subsampled. */
  hasCells: boolean;
}

/** As they are listed, from 0. Only a series can skip any. */
export interface Frames {
  first: number;
  last: number;
  skip: number;
}

/** What to read of a dataset. By default, all of it. */
export interface ReadChoice {
  variables?: string[];
  frames?: Frames;
  /** Keeps the elements centred in a box, before any correction of the unit of length. */
  crop?: Box;
  /** Then merges neighbours into cells `2 ** subsample` times coarser. */
  subsample?: number;
  /** In a record with gaps: which unbroken stretch, from 0, in place of the longest. */
  stretch?: number;
}

/** About what stored spectra take, as a share of their signal. */
const SPECTRA_SHARE = 0.25;

export function readsAll({ variables, frames, crop, subsample }: ReadChoice): boolean {
  return !variables && !frames && !crop && !subsample;
}

export function frameEstimate({ pieces }: Recording): number {
  return pieces.reduce((sum, piece) => sum + piece.frames, 0);
}

/** The pieces, of these many frames each, in which some frames lie. */
export function piecesHolding(sizes: number[], { first, last }: Frames): Span {
  const span = { start: 0, end: 0 };
  let frames = 0;
  for (const size of sizes) {
    if (frames <= last) span.end++;
    frames += size;
    if (frames <= first) span.start++;
  }
  return span;
}

function framesRead({ frames: all, pieces }: Summary, { frames }: ReadChoice): number {
  if (!frames) return all;
  const { start, end } = piecesHolding(pieces, frames);
  return Math.ceil(sumOf(pieces.slice(start, end)) / frames.skip);
}

function componentsRead({ variables }: Summary, choice: ReadChoice): number[] {
  const chosen = variables.filter(({ name }) => choice.variables?.includes(name) ?? true);
  return chosen.map(({ components }) => components);
}

/** Roughly what the stored values will take. `points` is how many a crop or a subsample keeps. */
export function storedBytes(
  summary: Summary,
  choice: ReadChoice = {},
  points = summary.points,
): number {
  const channels = sumOf(componentsRead(summary, choice));
  return 4 * points * channels * framesRead(summary, choice);
}

/** What exploring adds to that: the spectra of one scalar, and its filtered copy. */
export function workingBytes(
  summary: Summary,
  choice: ReadChoice = {},
  points = summary.points,
): number {
  if (componentsRead(summary, choice).length === 0) return 0;
  return (SPECTRA_SHARE + 1) * 4 * points * framesRead(summary, choice);
}

/** What best answers "what makes the noise" comes first, since the first is the one shown. */
export function byInterest(found: Found[]): Found[] {
  const rank = ({ recording, geometry }: Found): number => {
    if (recording.variables.length === 0) return 4;
    if (frameEstimate(recording) < 4) return 3;
    if (!recording.points.mesh) return 2;
    return geometry.dimensions.includes(3) ? 1 : 0;
  };
  const size = ({ recording }: Found): number =>
    recording.points.mesh ? pointCount(recording.points) * frameEstimate(recording) : 0;
  return found.toSorted((a, b) => rank(a) - rank(b) || size(b) - size(a));
}

export function summarise(found: Found[]): Summary[] {
  const names = distinctNames(found.map(({ recording }) => recording));
  return found.map(({ format, recording, geometry, files }, index) => ({
    name: names[index],
    format,
    files,
    points: pointCount(recording.points),
    variables: recording.variables,
    frames: frameEstimate(recording),
    isSeries: !recording.saved && recording.pieces.every((piece) => piece.frames === 1),
    pieces: recording.pieces.map((piece) => piece.frames),
    isSaved: Boolean(recording.saved),
    bounds: geometry.positions && boundsOf(geometry.positions),
    hasCells: Boolean(recording.points.mesh) && geometry.dimensions.some(Boolean),
  }));
}

/** Namesakes are told apart by the first folder in which they differ: "run1/probes", "run2/probes". */
function distinctNames(recordings: Recording[]): string[] {
  const steps = ({ pieces }: Recording): string[] => pieces[0]?.paths[0]?.split('/') ?? [];
  const taken = new Set<string>();
  return recordings.map((recording) => {
    const namesakes = recordings.filter(({ name }) => name === recording.name).map(steps);
    const own = steps(recording);
    const fork = own.findIndex((step, depth) => namesakes.some((other) => other[depth] !== step));
    const inFolder = fork >= 0 && fork < own.length - 1 && own[fork] !== recording.name;
    const name = unusedName(inFolder ? `${own[fork]}/${recording.name}` : recording.name, taken);
    taken.add(name);
    return name;
  });
}

/** "walls", or else "walls 2", "walls 3"... */
export function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`;
  return name;
}
