import type { Mesh } from '../../model/mesh';
import { distinctNotes } from '../../model/note';
import type { Note } from '../../model/note';
import type { Piece, Recording } from '../format';
import type { StoredArray } from './arrays';
import type { Location } from './block';
import { LOCATIONS } from './contents';
import type { Contents } from './contents';
import { widened } from './read';
import type { Slices, VtkHdfFrame, VtkHdfLayout } from './read';

export type VtkHdfRecording = Recording<VtkHdfLayout, VtkHdfFrame>;

export interface Frame {
  contents: Contents;
  step: number;
  time: number;
}

export interface Sequence {
  name: string;
  mesh: Mesh;
  frames: Frame[];
  clock: Recording['clock'];
  moves: boolean;
}

type Variable = Pick<StoredArray, 'name' | 'components'>;

const GHOSTS = { name: 'vtkGhostType', components: 1 };
const VALID = { name: 'vtkValidPointMask', components: 1 };
const BOOKKEEPING = /^vtk[A-Z]/;
const COMPONENTS = [1, 2, 3, 6, 9];

/** One recording of the cells' values and one of the nodes'; or else the geometry alone. */
export function buildRecordings(sequence: Sequence): VtkHdfRecording[] {
  const both = LOCATIONS.map((location) => buildRecording(sequence, location));
  const filled = both.filter(({ variables }) => variables.length > 0);
  if (filled.length > 1) {
    return filled.map((one) => ({ ...one, name: `${one.name} (${one.layout.location}s)` }));
  }
  const notes = distinctNotes(both.flatMap((one) => one.notes));
  return [{ ...(filled[0] ?? { ...both[0], pieces: [] }), notes }];
}

function buildRecording(
  { name, mesh, frames, clock, moves }: Sequence,
  location: Location,
): VtkHdfRecording {
  const slicesOf = ({ contents, step }: Frame, { name, components }: Variable): Slices =>
    contents[location].map(
      ({ arrays }) =>
        arrays.find((array) => array.name === name && array.components === components)?.slices[
          step
        ],
    );
  // The blocks that have a variable in the first frame must have it in any other.
  const isWhole = (frame: Frame, variable: Variable): boolean => {
    const first = slicesOf(frames[0], variable);
    return (
      first.some(Boolean) &&
      slicesOf(frame, variable).every((slice, block) => slice || !first[block])
    );
  };

  const stored = [frames[0], frames[frames.length - 1]].flatMap(({ contents }) =>
    contents[location].flatMap(({ arrays }) => arrays),
  );
  const candidates = [...new Map(stored.map((array) => [array.name, array])).values()].filter(
    (array) => !BOOKKEEPING.test(array.name),
  );
  const expected = frames.length > 1 ? frames.slice(0, -1) : frames;
  const variables = candidates.filter(
    (variable) =>
      COMPONENTS.includes(variable.components) &&
      expected.every((frame) => isWhole(frame, variable)),
  );
  const whole = frames.filter((frame) => variables.every((variable) => isWhole(frame, variable)));

  const notes: Note[] = [];
  const skip = (text: string): void => void notes.push({ kind: 'skipped', text });
  const left = candidates.filter((variable) => !variables.includes(variable));
  if (left.length > 0) {
    const names = left.map((variable) => variable.name).join(', ');
    skip(
      `Left out, for not being a scalar, vector or tensor at every ${location} of every frame: ${names}.`,
    );
  }
  if (whole.length < frames.length)
    skip('Dropped the last frame, which is incomplete. The solver may still be running.');
  if ([GHOSTS, VALID].some((mask) => slicesOf(frames[0], mask).some(Boolean))) {
    skip(`Any ${location}s marked as hidden, invalid or ghosts are treated as missing.`);
  }

  const pieces = whole.map((frame): Piece<VtkHdfFrame> => ({
    paths: [frame.contents.path],
    frames: 1,
    detail: {
      time: frame.time,
      step: frame.step,
      variables: variables.map((variable) => slicesOf(frame, variable)),
      ghosts: slicesOf(frame, GHOSTS),
      valid: slicesOf(frame, VALID),
    },
  }));
  return {
    name,
    points: { mesh, location },
    variables: variables.map(({ name, components }) => ({
      name,
      unit: '',
      components: widened(components),
    })),
    clock,
    notes,
    layout: {
      location,
      movingNodes: moves ? mesh.nodes.length / 3 : 0,
      counts: frames[0].contents[location].map(({ count }) => count),
      components: variables.map(({ components }) => components),
    },
    pieces,
  };
}
