// An XY zone whose rows are times, not places: a probe's or a monitor's history.

import { fileError } from '../../model/input-error';
import { toSI } from '../../model/units';
import type { Recording } from '../format';
import { fileName, type FileSet } from '../source';
import { isScaledTime, mayBeTemperature, means, type Label, type Meaning } from '../table/names';
import { scaledTimeNote } from '../table/scaled-time';
import { NumberStream, textOf } from './number-stream';
import type { TecplotFile } from './open-file';
import { findTimes } from './times';
import { groupFields, labelsOf, namedAxes, type Field } from './variables';
import { dimensionOf, pathsOf, type Column, type Zone } from './zone';

export interface HistoryLayout {
  kind: 'history';
  fields: Field[];
  /** The variable that orders the rows, or -1. */
  timeVariable: number;
  timeScale: number;
}

type HistoryRecording = Recording<HistoryLayout, Zone>;

function findClock(labels: Label[]): { variable: number; isTime: boolean } {
  const find = (meaning: Meaning): number =>
    // Further along than the first column, "T" is a temperature.
    labels.findIndex(
      ({ name, unit }, at) =>
        means(name, meaning) &&
        !isScaledTime(labels[at]) &&
        (name !== 'T' || toSI(unit).unit === 's' || (at === 0 && !unit)),
    );
  const scaled = labels.findIndex(
    (label, at) => isScaledTime(label) && (at === 0 || !mayBeTemperature(label.name)),
  );
  const [time] = [find('simulatedTime'), find('time'), scaled].filter((at) => at >= 0);
  const [step = -1] = [find('step'), find('iteration')].filter((at) => at >= 0);
  return { variable: time ?? step, isTime: time !== undefined };
}

export async function isHistory(opened: TecplotFile[], files: FileSet): Promise<boolean> {
  const [{ headings, zones }] = opened;
  const isList = ({ body }: Zone): boolean =>
    body.extent.type === 'ordered' && dimensionOf(body.extent) < 2;
  if (!zones.every(isList)) return false;
  const labels = labelsOf(headings);
  const { variable, isTime } = findClock(labels);
  const hasAxes = namedAxes(labels).length > 0;
  const isOnlyZone = opened.length === 1 && zones.length === 1;
  if (!hasAxes && (!isTime || isOnlyZone)) return variable >= 0 || !findTimes(opened);
  // After coordinates, a bare "t" is as likely a temperature.
  if (hasAxes && variable > 0 && /^t$/i.test(headings[variable])) return false;
  // A probe's history may list its position, and a line of points the time of its frame.
  const column = isTime && zones[0].columns[variable];
  if (!column) return false;
  const [first, second] = await firstValues(column, files);
  return second === undefined ? !hasAxes : second !== first;
}

async function firstValues({ body, index }: Column, files: FileSet): Promise<Float64Array> {
  const stream = new NumberStream(textOf(body, files), body);
  const rows = Math.min(2, body.extent.nodes);
  const sinks = body.counts.map(() => ({ values: new Float64Array(rows), digest: 0 }));
  if (body.packing === 'point') await stream.deal(sinks, rows);
  else {
    await stream.deal([{ digest: 0 }], index * body.extent.nodes);
    await stream.deal([sinks[index]], rows);
  }
  return sinks[index].values;
}

/** A recording for each zone, unless it takes up a namesake's record at a later time. */
export async function openHistories(
  opened: TecplotFile[],
  files: FileSet,
): Promise<HistoryRecording[]> {
  const labels = labelsOf(opened[0].headings);
  const { variable, isTime } = findClock(labels);
  if (!isTime && (means(labels[0].name, 'frequency') || toSI(labels[0].unit).unit === 'Hz')) {
    const cause = 'It holds a spectrum over frequency, not a signal over time.';
    throw fileError(opened[0].path, cause, 'Export the time history that it was made from.');
  }
  const isScaled = isTime && isScaledTime(labels[variable]);
  const notes = isScaled ? [scaledTimeNote(labels[variable].name)] : [];
  const others = [...labels.keys()].filter((at) => at !== variable);
  const fields = groupFields(labels, others, false);
  const { unit, scale } = toSI(isTime ? labels[variable].unit : '');
  const layout: HistoryLayout = {
    kind: 'history',
    fields,
    timeVariable: variable,
    timeScale: unit === 's' ? scale : 1,
  };

  const recordings: HistoryRecording[] = [];
  const latest = new Map<string, { recording: HistoryRecording; start: number }>();
  for (const file of opened) {
    for (const [index, zone] of file.zones.entries()) {
      const column = zone.columns[variable];
      const [start] = column ? await firstValues(column, files) : [NaN];
      const key = `${fileName(file.path)} ${zone.title}`;
      const earlier = latest.get(key);
      const stem = fileName(file.path).replace(/(?<=.)\.\w+$/, '');
      const recording: HistoryRecording =
        earlier && start > earlier.start
          ? earlier.recording
          : {
              name: file.zones.length > 1 ? `${stem} (${zone.title || `zone ${index + 1}`})` : stem,
              points: { count: 1 },
              variables: fields.map(({ name, unit, components }) => ({ name, unit, components })),
              clock: isTime && !isScaled ? 'seconds' : 'steps',
              notes: [...file.notes, ...notes],
              layout,
              pieces: [],
            };
      if (recording !== earlier?.recording) recordings.push(recording);
      recording.pieces.push({
        paths: pathsOf([zone]),
        frames: zone.body.extent.nodes,
        detail: zone,
      });
      latest.set(key, { recording, start });
    }
  }
  return recordings;
}
