import { ensight } from '../../../../src/core/formats/ensight';
import type { EnsightRecording } from '../../../../src/core/formats/ensight/recordings';
import type { FileSet } from '../../../../src/core/formats/source';
import type { Mesh } from '../../../../src/core/model/mesh';
import {
  type CaseFiles,
  caseText,
  encode,
  encodeGeometry,
  type Encoding,
  geometryHeader,
  ints,
  type Item,
  partNodes,
  reals,
} from '../../../support/ensight';
import { memoryFiles } from '../../../support/files';

export const ENCODINGS: Encoding[] = ['ascii', 'little-endian', 'big-endian'];

/** Scans whatever the format recognises, as an import does. */
export async function scanFiles(files: FileSet): ReturnType<typeof ensight.scan> {
  const recognised = [];
  for (const file of files.values()) {
    if (ensight.recognises(await file.read(0, 65536), file.path)) recognised.push(file);
  }
  return ensight.scan(recognised, files);
}

interface Opened extends EnsightRecording {
  mesh: Mesh;
  times: number[];
  /** By frame, component and point. */
  frames: number[][][];
  noteText: string;
}

export async function readAll(recording: EnsightRecording, files: FileSet): Promise<Opened> {
  const times: number[] = [];
  const frames: number[][][] = [];
  // The copy stands for the journey to a worker.
  const { layout, pieces } = structuredClone(recording);
  for await (const run of ensight.read(layout, pieces, files, () => undefined)) {
    times.push(...run.times);
    frames.push(run.values.map((values) => [...values]));
  }
  const noteText = recording.notes.map(({ text }) => text).join('\n');
  return { ...recording, mesh: recording.points.mesh!, times, frames, noteText };
}

/** Every recording with its values. Throws the first failure. */
export async function open(contents: CaseFiles): Promise<Opened[]> {
  const files = memoryFiles(contents);
  const { recordings, failures } = await scanFiles(files);
  if (failures.length > 0) throw new Error(failures[0]);
  return Promise.all(recordings.map((recording) => readAll(recording, files)));
}

/** One frame of one variable, whose `kind` is, for instance, "scalar per node". */
export function steadyCase(
  geometry: Item[],
  kind: string,
  values: Item[],
  encoding: Encoding,
): CaseFiles {
  return {
    'steady.case': caseText('mesh', [`${kind}: p values`]),
    mesh: encodeGeometry(geometry, encoding),
    values: encode(['p', ...values], encoding),
  };
}

/** The smallest geometry: one node, with one vertex cell. */
export function pointGeometry(x = 0): Uint8Array {
  const part = [...partNodes(1, 'a', [[x]]), 'point', ints(1), ints(1)];
  return encodeGeometry([...geometryHeader(), ...part], 'little-endian');
}

/** A scalar at the node of `pointGeometry`. */
export function pointValue(value: number): Uint8Array {
  return encode(['p', 'part', ints(1), 'coordinates', reals(value)], 'little-endian');
}
