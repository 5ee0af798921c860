import type { RecordedVariable, Recording } from '../formats/format';
import { pointCount } from '../model/points';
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
}

/** What to read of a dataset. By default, all of it. */
export interface ReadChoice {
  variables?: string[];
  /** For a series: frames as they are listed, from 0. */
  frames?: { first: number; last: number; skip: number };
  /** In a record with gaps: which unbroken stretch, from 0, in place of the longest. */
  stretch?: number;
}

export function frameEstimate({ pieces }: Recording): number {
  return pieces.reduce((sum, piece) => sum + piece.frames, 0);
}

/** Roughly what the stored values will take. */
export function storedBytes(summary: Summary, { variables, frames }: ReadChoice = {}): number {
  const chosen = summary.variables.filter(({ name }) => variables?.includes(name) ?? true);
  const channels = chosen.reduce((sum, { components }) => sum + components, 0);
  const count = frames
    ? Math.floor((frames.last - frames.first) / frames.skip) + 1
    : summary.frames;
  return 4 * summary.points * channels * Math.max(0, count);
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
  return found.map(({ format, recording, files }, index) => ({
    name: names[index],
    format,
    files,
    points: pointCount(recording.points),
    variables: recording.variables,
    frames: frameEstimate(recording),
    isSeries: !recording.saved && recording.pieces.every((piece) => piece.frames === 1),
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
