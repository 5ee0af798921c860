import { formatCount } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { Recording } from '../format';
import type { Series } from '../series';
import type { FileSet } from '../source';
import { arrangeFrames, cutShortNote, type Frame, type Sequence } from './frames';
import { readMesh, zoneError } from './mesh';
import type { TecplotFile } from './open-file';
import { FIXED_POINTS, type FieldLayout } from './read-frames';
import { findAxes, groupFields, labelsOf } from './variables';
import { countAt, dimensionOf, pathsOf, type Location, type Zone } from './zone';

type FieldRecording = Recording<FieldLayout, Frame>;

const LOCATIONS: Location[] = ['node', 'cell'];

/** The values at the nodes and those in the cells of some files, as a recording each. */
export async function openFields(
  opened: TecplotFile[],
  series: Series,
  files: FileSet,
): Promise<FieldRecording[]> {
  const notes: Note[] = opened.flatMap((file) => file.notes);
  const labels = labelsOf(opened[0].headings);
  const dimension = opened[0].zones.reduce(
    (most, { body }) => Math.max(most, dimensionOf(body.extent)),
    0,
  );
  const axes = findAxes(labels, dimension, notes);
  const others = [...labels.keys()].filter((at) => !axes.some(({ variable }) => variable === at));
  for (const file of opened) if (file.isCut) notes.push(cutShortNote(file.path));

  const sequences = await arrangeFrames(opened, series, axes, files);
  const recordings: FieldRecording[] = [];
  for (const sequence of sequences) {
    const { clock, frames } = sequence;
    const reference = frames[0].zones;
    const mesh = await readMesh(reference, axes, files);
    const referencePaths = pathsOf(reference);
    const zones = frames.flatMap((frame) => frame.zones);
    const variablesAt = (location: Location): number[] =>
      others.filter((at) => zones.some(({ columns }) => columns[at]?.location === location));
    const locations = LOCATIONS.filter((location) => variablesAt(location).length > 0);

    for (const location of locations.length > 0 ? locations : LOCATIONS.slice(0, 1)) {
      const fields = groupFields(
        labels,
        variablesAt(location),
        axes.every(({ direction }) => direction < 2),
      );
      await checkPointCount(sequence, location, files);
      const qualifiers = [
        ...(sequences.length > 1 ? [mesh.parts[0].name] : []),
        ...(locations.length > 1 ? [`${location}s`] : []),
      ];
      recordings.push({
        name: qualifiers.length > 0 ? `${series.name} (${qualifiers.join(', ')})` : series.name,
        points: { mesh, location },
        variables: fields.map(({ name, unit, components }) => ({ name, unit, components })),
        clock,
        notes: [...notes, ...sequence.notes],
        layout: { kind: 'fields', location, fields, axes, reference },
        pieces: (fields.length > 0 ? frames : []).map((frame) => ({
          paths: [...new Set([...pathsOf(frame.zones), ...referencePaths])],
          frames: 1,
          detail: frame,
        })),
      });
    }
  }
  return recordings;
}

async function checkPointCount(
  { frames }: Sequence,
  location: Location,
  files: FileSet,
): Promise<void> {
  const count = (zones: Zone[]): number =>
    zones.reduce((sum, { body }) => sum + countAt(body, location), 0);
  const first = count(frames[0].zones);
  const changed = frames.find(({ zones }) => count(zones) !== first)?.zones;
  if (!changed) return;
  const cause = `The number of points changes over time, from ${formatCount(first, location)} in the first frame to ${formatCount(count(changed))} here.`;
  throw await zoneError(changed[0].body, files, cause, FIXED_POINTS);
}
