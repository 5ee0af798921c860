// Fortran's sequential files: each record lies between two copies of its length in bytes.

import { fileError } from '../../model/input-error';
import type { InputError } from '../../model/input-error';
import { DAMAGE_REMEDY } from '../binary-cursor';
import { viewOf } from '../views';

/** The bytes of the two lengths around a record. */
export const MARKS = 8;
/** u, v, w, p and rho. */
export const VALUES_PER_PANEL = 5;

export interface Coding {
  panels: number;
  littleEndian: boolean;
  /** 4 or 8. */
  realBytes: number;
}

export interface DataCoding extends Coding {
  /** Of the record `time, 0, n`. */
  headerBytes: number;
  /** One record holds a frame's values, or each panel has its own. */
  panelsPerRecord: number;
}

export function realAt(view: DataView, at: number, { realBytes, littleEndian }: Coding): number {
  return realBytes === 8 ? view.getFloat64(at, littleEndian) : view.getFloat32(at, littleEndian);
}

export function isRecord(view: DataView, at: number, length: number, coding: Coding): boolean {
  return (
    at + length + MARKS <= view.byteLength &&
    view.getInt32(at, coding.littleEndian) === length &&
    view.getInt32(at + 4 + length, coding.littleEndian) === length
  );
}

export function damage(path: string, byte: number, cause: string): InputError {
  return fileError(path, `The CFOAM file is damaged: ${cause}.`, DAMAGE_REMEDY, `byte ${byte}`);
}

/** The first record, if it has one of these lengths and ends with the panel count. */
function opening(
  head: Uint8Array,
  lengths: number[],
): { littleEndian: boolean; length: number; panels: number; next: number } | undefined {
  if (head.length < 4) return undefined;
  const view = viewOf(head);
  const littleEndian = head[0] !== 0;
  const length = view.getInt32(0, littleEndian);
  if (!lengths.includes(length) || head.length < length + MARKS + 4) return undefined;
  const [panels, closing, next] = [0, 4, 8].map((at) => view.getInt32(length + at, littleEndian));
  return closing === length && panels >= 0 ? { littleEndian, length, panels, next } : undefined;
}

export function meshCoding(head: Uint8Array): Coding | undefined {
  const first = opening(head, [4]);
  if (!first) return undefined;
  const { panels, littleEndian, next } = first;
  const realBytes = [4, 8].find((bytes) => next === bytes * panels);
  return realBytes ? { panels, littleEndian, realBytes } : undefined;
}

export function dataCoding(head: Uint8Array): DataCoding | undefined {
  // The zero between time and count may be an integer or a real.
  const first = opening(head, [12, 16, 20]);
  if (!first) return undefined;
  const { panels, littleEndian, length, next } = first;
  for (const panelsPerRecord of [panels, 1]) {
    const realBytes = [4, 8].find((bytes) => next === bytes * VALUES_PER_PANEL * panelsPerRecord);
    if (realBytes) return { panels, littleEndian, realBytes, headerBytes: length, panelsPerRecord };
  }
  return undefined;
}

export function frameBytes({
  panels,
  panelsPerRecord,
  realBytes,
  headerBytes,
}: DataCoding): number {
  const records = panels / panelsPerRecord;
  return headerBytes + MARKS * (1 + records) + VALUES_PER_PANEL * realBytes * panels;
}

/** The time of the frame that starts at `at`. It may be double where the values are single. */
export function timeAt(view: DataView, at: number, coding: DataCoding): number {
  return realAt(view, at + 4, { ...coding, realBytes: coding.headerBytes === 12 ? 4 : 8 });
}
