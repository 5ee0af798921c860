import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { Recording } from '../format';
import { fileName } from '../source';
import { uniqueNames } from '../table/names';
import type { Encoding } from '../text/encoding';
import type { TextFile } from '../text/lines';
import { listDatasets, type Contents, type TimeRecord } from './datasets';
import { SPAN_SAMPLES } from './extent';
import { quantityOf, timeScale } from './quantity';
import { readSpan, type Coding, type Span } from './values';

export interface UffLayout {
  encoding: Encoding;
  /** For each record. */
  channels: { coding: Coding; scale: number }[];
  /** Whether the records are the points of one variable, rather than a variable each. */
  asPoints: boolean;
  start: number;
  step: number;
  /** Seconds in the unit of the abscissa. */
  timeScale: number;
}

export interface UffPiece {
  firstSample: number;
  /** For each record. */
  spans: Span[];
}

type UffRecording = Recording<UffLayout, UffPiece>;

/** One recording for each time axis in the file. */
export async function openRecordings(text: TextFile): Promise<UffRecording[]> {
  const { path } = text.file;
  const contents = await listDatasets(text);
  const groups = new Map<string, TimeRecord[]>();
  for (const record of contents.records.filter(({ samples }) => samples > 0)) {
    const key = await axisKey(text, record);
    if (!groups.get(key)?.push(record)) groups.set(key, [record]);
  }
  if (groups.size === 0) throw noSignal(path, contents);

  const stem = fileName(path).replace(/(?<=.)\.\w+$/, '');
  const notes = fileNotes(contents);
  return [...groups.values()].map((records, index) => {
    const recording = toRecording(text, records);
    const name = groups.size > 1 ? `${stem} (time axis ${index + 1})` : stem;
    return { ...recording, name, notes: [...notes, ...recording.notes] };
  });
}

/** The same for records that were sampled at the same times. */
async function axisKey(text: TextFile, record: TimeRecord): Promise<string> {
  const { header, samples, coding, spans } = record;
  const axis = [samples, timeScale(header.abscissa)];
  if (header.isEven) return [...axis, header.start, header.step].join();
  let digest = 0;
  for (let span = 0; span * SPAN_SAMPLES < samples; span++) {
    const count = Math.min(SPAN_SAMPLES, samples - span * SPAN_SAMPLES);
    const words = new Int32Array((await readSpan(text, coding, spans[span], count)).buffer);
    for (let at = 0; at < words.length; at += 4) {
      digest = Math.imul(Math.imul(digest, 31) + words[at], 31) + words[at + 1];
    }
  }
  return [...axis, digest].join();
}

function toRecording(text: TextFile, records: TimeRecord[]): Omit<UffRecording, 'name'> {
  const [{ header, samples }] = records;
  const quantities = records.map((record) => quantityOf(record.header.ordinate, record.system));
  const [first] = quantities;
  const isNamed = (index: number): boolean => records[index].header.ordinate.quantity > 1;
  // With no code for the quantity, a label names the channel, and the unit says what it measures.
  const kinds = quantities.map(
    ({ name, unit }, at) => `${isNamed(at) || !unit ? name : ''} ${unit}`,
  );
  const asPoints = kinds.every((kind) => kind === kinds[0]);
  const places = placeNames(records);
  const sharedName = quantities.every(({ name }) => name === first.name) && first.name;
  const isRepeated = (name: string): boolean =>
    quantities.filter((other) => other.name === name).length > 1;
  const names = asPoints
    ? [sharedName || (/pa$/i.test(first.unit) ? 'Pressure' : 'Signal')]
    : uniqueNames(
        quantities.map(({ name }, at) =>
          !name || isRepeated(name) ? `${name} ${places[at]}`.trim() : name,
        ),
      );

  const isTimed =
    !header.isEven || (header.step > 0 && Number.isFinite(header.start + header.step));
  const converted = quantities.some(({ scale }) => scale !== 1);
  const conversion = "Values were converted to SI with the factors in the file's dataset of units.";
  return {
    points: asPoints ? { count: records.length, names: places } : { count: 1 },
    variables: names.map((name, at) => ({ name, unit: quantities[at].unit, components: 1 })),
    clock: isTimed ? 'seconds' : 'steps',
    notes: converted ? [{ kind: 'repaired', text: conversion }] : [],
    layout: {
      encoding: text.encoding,
      channels: records.map(({ coding }, at) => ({ coding, scale: quantities[at].scale })),
      asPoints,
      start: isTimed ? header.start : 0,
      step: isTimed ? header.step : 1,
      timeScale: isTimed ? timeScale(header.abscissa) : 1,
    },
    pieces: Array.from({ length: Math.ceil(samples / SPAN_SAMPLES) }, (_, span) => ({
      paths: [text.file.path],
      frames: Math.min(SPAN_SAMPLES, samples - span * SPAN_SAMPLES),
      detail: { firstSample: span * SPAN_SAMPLES, spans: records.map(({ spans }) => spans[span]) },
    })),
  };
}

/** Writers name a channel in one of three fields. The first that tells them all apart is used. */
function placeNames(records: TimeRecord[]): string[] {
  const headers = records.map(({ header }) => header);
  const candidates = [
    headers.map(({ place }) => place),
    headers.map(({ title }) => title),
    headers.map(({ ordinate }) => ordinate.label),
  ];
  return (
    candidates.find((names) => new Set(names.filter(Boolean)).size === records.length) ??
    headers.map((_, index) => `Record ${index + 1}`)
  );
}

function fileNotes({ records, otherFunctions, otherDatasets, isCut }: Contents): Note[] {
  const texts = records
    .filter(({ samples, header }) => samples < header.samples)
    .map(
      ({ samples, header }) =>
        `The file is cut short: its last record holds ${formatCount(samples)} of ${formatCount(header.samples, 'sample')}.`,
    );
  if (isCut) texts.push('The file is cut short in the header of a record, which was dropped.');
  if (otherFunctions.length > 0) {
    const kinds = [...new Set(otherFunctions)].join(', ');
    texts.push(
      `Passed over ${formatCount(otherFunctions.length, 'record')} with no signal over time: ${kinds}.`,
    );
  }
  if (otherDatasets.size > 0) texts.push(`Passed over datasets ${[...otherDatasets].join(', ')}.`);
  return texts.map((text) => ({ kind: 'skipped', text }));
}

function noSignal(
  path: string,
  { otherFunctions, otherDatasets, records, isCut }: Contents,
): Error {
  const remedy = 'Export the time records as dataset 58 or 58b.';
  if (otherFunctions.length > 0) {
    return fileError(path, `It holds ${otherFunctions[0]}, not a signal over time.`, remedy);
  }
  if (isCut || records.length > 0 || otherDatasets.size === 0) {
    return fileError(path, 'It holds no samples.', DAMAGE_REMEDY);
  }
  const cause = `It holds no time records, only datasets ${[...otherDatasets].join(', ')}.`;
  return fileError(path, cause, remedy);
}
