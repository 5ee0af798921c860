import type { Format, Hints, Recording } from '../formats/format';
import { FORMATS } from '../formats/registry';
import type { FileSet, PassedOver, SourceFile } from '../formats/source';
import { HEAD_BYTES } from '../formats/text/lines';
import { FoamCases } from '../formats/unread/openfoam-case';
import { isSystemFile } from '../formats/system-files';
import { explainUnrecognised, screen } from '../formats/unrecognised';
import { measurePoints } from '../geometry/measure';
import type { TaskContext } from '../jobs/context';
import { formatCount } from '../model/format-number';
import { fileError, isInputError } from '../model/input-error';
import type { PointGeometry } from '../model/points';
import { inBatches } from './archive/batches';
import { isGzip } from './archive/gzip';
import { MOST_FILES } from './archive/limits';
import { Unpacker } from './archive/unpacker';
import { isZip } from './archive/zip-directory';
import { openFile, openFiles } from './file-handle';
import type { FileHandle } from './file-handle';
import { splitSeries } from './file-series';
import { filesOfEach } from './own-files';

export type { PassedOver };

export interface Found {
  format: string;
  recording: Recording;
  geometry: PointGeometry;
  /** The paths of the files that it is made of; for those out of an archive, the archive's. */
  files: string[];
}

interface Survey {
  found: Found[];
  /** The files that came out of archives. */
  unpacked: FileHandle[];
  failures: string[];
  passedOver: PassedOver[];
}

interface ScanRequest {
  handles: FileHandle[];
  /** Files that the others may refer to, but which are not opened for their own sake. */
  nearby?: FileHandle[];
  /** Where archives are unpacked. */
  group: string;
  hints?: Hints;
}

/** Who takes a file. */
type Verdict = Format | 'zip' | 'gzip' | 'nobody';

const CONCURRENT_READS = 32;

/** Finds out what was dropped. */
export function scanFiles(request: ScanRequest, context: TaskContext): Promise<Survey> {
  return lookThrough(request, context, true);
}

/** With `defers`, a series whose ends no format takes is read only as far as no index names it. */
async function lookThrough(
  request: ScanRequest,
  context: TaskContext,
  defers: boolean,
): Promise<Survey> {
  const { handles, nearby = [], group, hints } = request;
  const survey: Survey = { found: [], unpacked: [], failures: [], passedOver: [] };
  if (handles.length > MOST_FILES) {
    const failure = `There are ${formatCount(handles.length, 'file')}, and the limit is ${formatCount(MOST_FILES)}. Open only the folders that hold results, such as postProcessing.`;
    return { ...survey, failures: [failure] };
  }

  const claims = new Map(FORMATS.map((format) => [format, [] as SourceFile[]]));
  const cases = new FoamCases();
  const unpacker = new Unpacker(handles, group, context, survey);
  const verdicts = new Map<FileHandle, Verdict>();
  const isNobodys = (handle: FileHandle): boolean => verdicts.get(handle) === 'nobody';
  const judge = (some: FileHandle[]): Promise<unknown> =>
    inBatches(some, CONCURRENT_READS, context.signal, async (handle) =>
      verdicts.set(handle, await classify(openFile(handle, context), cases, survey)),
    );
  let deferred: FileHandle[] = [];
  for (let layer = handles, depth = 0; layer.length > 0; depth++) {
    const relevant = layer.filter(({ path }) => !isSystemFile(path)).sort(byPath);
    cases.add([...relevant, ...survey.passedOver].map(({ path }) => path));
    const archives = { zip: [] as FileHandle[], gzip: [] as FileHandle[] };
    const series = splitSeries(relevant);
    await judge(series.flatMap(({ ends }) => ends));
    const waiting = new Set(series.filter(({ ends }) => defers && ends.every(isNobodys)));
    deferred = deferred.concat([...waiting].flatMap(({ inner }) => inner));
    await judge(series.flatMap((one) => (waiting.has(one) ? [] : one.inner)));
    for (const handle of relevant) {
      const verdict = verdicts.get(handle) ?? 'nobody';
      if (typeof verdict === 'object') claims.get(verdict)?.push(openFile(handle, context));
      else if (verdict !== 'nobody') archives[verdict].push(handle);
    }
    layer = await unpacker.unpack(archives.zip, archives.gzip, depth);
    survey.unpacked = survey.unpacked.concat(layer);
  }

  const files = openFiles([...nearby, ...handles, ...survey.unpacked], context);
  const companions = new Set<string>();
  for (const [format, claimed] of claims) {
    context.signal.throwIfAborted();
    const recognised = claimed.filter(({ path }) => !companions.has(path)).sort(byPath);
    if (recognised.length === 0) continue;
    for (const path of await scanFormat(format, recognised, files, hints, survey))
      companions.add(path);
  }

  const unaccounted = deferred.filter(({ path }) => !companions.has(path));
  await judge(unaccounted);
  if (!unaccounted.every(isNobodys)) return lookThrough(request, context, false);

  const archives = new Map(survey.unpacked.map(({ path, within }) => [path, within]));
  for (const found of survey.found)
    found.files = [...new Set(found.files.map((path) => archives.get(path) ?? path))];

  const passedOver = survey.passedOver.filter(({ path }) => !companions.has(path)).sort(byPath);
  const foundValues = survey.found.some(({ recording }) => recording.variables.length > 0);
  return { ...survey, passedOver: cases.explain(passedOver, foundValues) };
}

async function classify(file: SourceFile, cases: FoamCases, survey: Survey): Promise<Verdict> {
  const passOver = (why: PassedOver): Verdict => {
    survey.passedOver.push(why);
    return 'nobody';
  };
  const setUp = cases.screen(file.path);
  if (setUp) return passOver(setUp);

  let head: Uint8Array;
  try {
    head = await file.read(0, HEAD_BYTES);
  } catch (error) {
    survey.failures.push(describeFault(error, file.path));
    return 'nobody';
  }
  if (isZip(head)) return 'zip';
  if (isGzip(head)) return 'gzip';
  const unread = screen(head, file.path);
  if (unread) return passOver(unread);

  let fault: string | undefined;
  for (const format of FORMATS) {
    try {
      if (format.recognises(head, file.path)) return format;
    } catch (error) {
      // The file may well belong to a later format.
      fault ??= describeFault(error, file.path, format);
    }
  }
  if (!fault) return passOver(explainUnrecognised(head, file.path));
  survey.failures.push(fault);
  return 'nobody';
}

/** Adds what one format finds to the survey, and returns the companions that it accounts for. */
async function scanFormat(
  format: Format,
  recognised: SourceFile[],
  files: FileSet,
  hints: Hints | undefined,
  survey: Survey,
): Promise<string[]> {
  try {
    const scan = await format.scan(recognised, files, hints);
    for (const failure of scan.failures) survey.failures.push(failure);
    for (const file of scan.passedOver ?? []) survey.passedOver.push(file);
    const refused = new Set(scan.passedOver?.map(({ path }) => path));
    const paths = recognised
      .map(({ path }) => path)
      .filter((path) => !refused.has(path) && !scan.failures.some((why) => why.startsWith(path)));
    const shared = format.namesCompanions ? [...paths, ...scan.companions] : scan.companions;
    const own = filesOfEach(scan.recordings, paths, shared);
    for (const [index, recording] of scan.recordings.entries()) {
      try {
        const geometry = recording.saved?.facts.geometry ?? measurePoints(recording.points);
        survey.found.push({ format: format.name, recording, geometry, files: own[index] });
      } catch (error) {
        survey.failures.push(describeFault(error, recording.name, format));
      }
    }
    return scan.companions;
  } catch (error) {
    const named = recognised
      .slice(0, 3)
      .map(({ path }) => path)
      .join(', ');
    const others = recognised.length > 3 ? ` and ${formatCount(recognised.length - 3)} more` : '';
    survey.failures.push(describeFault(error, named + others, format));
    return [];
  }
}

/** A fault of our own is reported like one of the file's, so that it costs no other file. */
function describeFault(error: unknown, paths: string, format?: Format): string {
  if (isInputError(error)) return error.message;
  const cause = `The ${format?.name ?? 'file'} reader failed unexpectedly (${String(error)}).`;
  return fileError(paths, cause, 'Export the data in another format, and please report this.')
    .message;
}

const collator = new Intl.Collator('en', { numeric: true });

function byPath(a: { path: string }, b: { path: string }): number {
  return collator.compare(a.path, b.path);
}
