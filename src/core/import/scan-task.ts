import type { Hints, Recording } from '../formats/format';
import { FORMATS } from '../formats/registry';
import type { SourceFile } from '../formats/source';
import { explainUnrecognised } from '../formats/unrecognised';
import { measurePoints } from '../geometry/measure';
import type { PointGeometry } from '../geometry/measure';
import type { TaskContext } from '../jobs/context';
import { isInputError } from '../model/input-error';
import { openFile, openFiles } from './file-handle';
import type { FileHandle } from './file-handle';
import { isZip, unzip } from './unzip';

export interface Found {
  format: string;
  recording: Recording;
  geometry: PointGeometry;
}

export interface PassedOver {
  path: string;
  reason: string;
}

export interface Survey {
  found: Found[];
  /** The files that came out of archives. */
  unpacked: FileHandle[];
  failures: string[];
  passedOver: PassedOver[];
}

const HEAD_BYTES = 2 ** 16;
const CONCURRENT_READS = 32;
const SYSTEM_FILE = /(^|\/)(\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)$|(^|\/)(__MACOSX|\.git)\//;

export interface ScanRequest {
  handles: FileHandle[];
  /** Files that the others may refer to, but which are not opened for their own sake. */
  nearby?: FileHandle[];
  /** Where archives are unpacked. */
  group: string;
  hints?: Hints;
}

/** Finds out what was dropped. */
export async function scanFiles(
  { handles, nearby = [], group, hints }: ScanRequest,
  context: TaskContext,
): Promise<Survey> {
  const survey: Survey = { found: [], unpacked: [], failures: [], passedOver: [] };
  const claims = new Map(FORMATS.map((format) => [format, [] as SourceFile[]]));
  const unrecognised = new Map<string, string>();

  async function classify(handle: FileHandle): Promise<void> {
    const file = openFile(handle, context);
    const head = await file.read(0, HEAD_BYTES);
    if (isZip(head) && !handle.stored && /\.zip$/i.test(file.path)) {
      survey.unpacked = survey.unpacked.concat(await unzip(file, context.storage, group));
      return;
    }
    const format = FORMATS.find((candidate) => candidate.recognises(head, file.path));
    if (format) claims.get(format)?.push(file);
    else unrecognised.set(file.path, explainUnrecognised(head));
  }

  function report(error: unknown): void {
    if (!isInputError(error)) throw error;
    survey.failures.push(error.message);
  }

  async function classifyAll(candidates: FileHandle[]): Promise<void> {
    const relevant = candidates.filter(({ path }) => !SYSTEM_FILE.test(path));
    for (let first = 0; first < relevant.length; first += CONCURRENT_READS) {
      context.signal.throwIfAborted();
      const batch = relevant.slice(first, first + CONCURRENT_READS);
      await Promise.all(batch.map((handle) => classify(handle).catch(report)));
    }
  }

  await classifyAll(handles);
  await classifyAll(survey.unpacked);

  const files = openFiles([...nearby, ...handles, ...survey.unpacked], context);
  const companions = new Set<string>();
  for (const [format, claimed] of claims) {
    const recognised = claimed.filter(({ path }) => !companions.has(path)).sort(byPath);
    if (recognised.length === 0) continue;
    const scan = await format.scan(recognised, files, hints);
    for (const path of scan.companions) companions.add(path);
    survey.failures.push(...scan.failures);
    for (const recording of scan.recordings) {
      const geometry = recording.saved?.geometry ?? measurePoints(recording.points);
      survey.found.push({ format: format.name, recording, geometry });
    }
  }

  survey.passedOver = [...unrecognised]
    .filter(([path]) => !companions.has(path))
    .map(([path, reason]) => ({ path, reason }))
    .sort(byPath);
  return survey;
}

const collator = new Intl.Collator('en', { numeric: true });

function byPath(a: { path: string }, b: { path: string }): number {
  return collator.compare(a.path, b.path);
}
