import * as v from 'valibot';
import type { Origin } from '../../model/dataset';
import { fileError } from '../../model/input-error';
import type { InputError } from '../../model/input-error';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { MAGIC, PREAMBLE_BYTES, VERSION } from './layout';

const MOST_HEADER_BYTES = 2 ** 28;
/** Bounds the recursion through results of results. */
const MOST_GENERATIONS = 200;

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const count = v.pipe(whole, v.minValue(1));
const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const time = v.object({ frames: whole, start: finite, step: v.nullable(positive) });

function origin(generations: number): v.GenericSchema<Origin> {
  return v.object({
    function: v.string(),
    settings: v.record(v.string(), v.string()),
    source: v.object({
      name: v.string(),
      format: v.string(),
      points: whole,
      time,
      origin: v.optional(generations > 1 ? v.lazy(() => origin(generations - 1)) : v.never()),
    }),
  });
}

const TABLE = v.object({
  columns: v.array(
    v.object({
      name: v.string(),
      unit: v.string(),
      role: v.fallback(v.picklist(['time', 'steps', 'variable', 'unused']), 'unused'),
    }),
  ),
  rows: v.array(v.array(v.string())),
  doubt: v.string(),
});

const WAVES = v.object({
  counts: v.tuple([count, count]),
  spacings: v.tuple([positive, positive]),
  soundSpeed: positive,
  mach: v.tuple([finite, finite, finite]),
  unit: v.string(),
  slowness: v.optional(v.tuple([finite, finite])),
});

// JSON writes a number that is not finite as null, which must not cost the whole file.
const reference = v.fallback(v.optional(finite), undefined);

// Keys that are not named here are dropped, so that later releases can add their own.
const HEADER = v.object({
  name: v.string(),
  format: v.optional(v.string()),
  path: v.optional(v.string()),
  origin: v.optional(origin(MOST_GENERATIONS)),
  points: v.object({ count, names: v.optional(v.array(v.string())) }),
  mesh: v.optional(
    v.object({
      location: v.picklist(['cell', 'node']),
      parts: v.array(v.object({ name: v.string(), firstCell: whole, cells: whole })),
    }),
  ),
  bands: v.optional(v.object({ count, division: v.string() })),
  time,
  timeless: v.boolean(),
  windowed: v.optional(v.boolean()),
  against: v.optional(
    v.object({ name: v.string(), chance: v.optional(v.array(v.tuple([whole, finite]))) }),
  ),
  scales: v.optional(v.object({ length: v.optional(positive), time: v.optional(positive) })),
  references: v.optional(
    v.object({ length: reference, speed: reference, density: reference, pressure: reference }),
  ),
  stretches: v.optional(v.array(v.object({ label: v.string(), frames: whole, kept: v.boolean() }))),
  decomposition: v.optional(
    v.object({
      quantities: v.pipe(v.array(v.string()), v.nonEmpty()),
      unit: v.string(),
      segments: count,
      ranks: count,
      kept: whole,
    }),
  ),
  uncalibrated: v.optional(v.boolean()),
  table: v.optional(TABLE),
  waves: v.optional(WAVES),
  suggested: v.optional(
    v.array(
      v.object({
        name: v.string(),
        function: v.string(),
        settings: v.record(v.string(), v.string()),
      }),
    ),
  ),
  variables: v.array(
    v.object({
      name: v.string(),
      unit: v.string(),
      writtenUnit: v.optional(v.string()),
      unitAssumed: v.boolean(),
      meanDifferences: v.optional(v.array(v.nullable(v.number()))),
      components: v.pipe(v.array(v.string()), v.nonEmpty()),
    }),
  ),
  notes: v.array(
    v.object({
      kind: v.fallback(
        v.picklist(['assumed', 'repaired', 'skipped', 'caution', 'method']),
        'caution',
      ),
      text: v.string(),
    }),
  ),
  arrays: v.record(
    v.string(),
    v.object({ dtype: v.string(), shape: v.array(whole), offset: whole }),
  ),
});

export type Header = v.InferOutput<typeof HEADER>;

export function damage(file: SourceFile, cause: string): InputError {
  return fileError(file.path, `The result file is damaged or cut short: ${cause}.`, DAMAGE_REMEDY);
}

/** The header, and the byte at which it ends. */
export async function readHeader(file: SourceFile): Promise<{ header: Header; end: number }> {
  const preamble = await file.read(0, PREAMBLE_BYTES);
  if (preamble.length < PREAMBLE_BYTES || MAGIC.some((byte, at) => preamble[at] !== byte)) {
    throw damage(file, 'its first bytes are not those of one');
  }
  const view = new DataView(preamble.buffer, preamble.byteOffset);
  const version = view.getUint32(8, true);
  if (version > VERSION) {
    const cause = `It is a result file of version ${version}, and this release reads up to version ${VERSION}.`;
    throw fileError(file.path, cause, 'Open it with a newer Eddyscope.');
  }
  if (version === 0) throw damage(file, 'it has no version');
  const end = PREAMBLE_BYTES + view.getUint32(12, true);
  if (end > Math.min(file.size, MOST_HEADER_BYTES)) throw damage(file, 'its header is not whole');

  const json = parseJson(await file.read(PREAMBLE_BYTES, end));
  if (json === undefined) throw damage(file, 'its header is not JSON');
  const parsed = v.safeParse(HEADER, json, { abortEarly: true });
  if (parsed.success) return { header: parsed.output, end };
  throw damage(file, `its header has no valid "${v.getDotPath(parsed.issues[0]) ?? 'name'}"`);
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}
