// The project file. docs/saved-files.md describes it.

import * as v from 'valibot';
import { fileError } from '../model/input-error';
import { MOST_SUBSAMPLE } from '../sampling/spec';
import { randomName } from '../store/storage';
import { otherIds } from './nodes';
import type { ChildNode, Corrections, Project } from './nodes';
import { allNodes } from './tree';
import { hasFormat, PROJECT_VERSION } from './version';
import { readablePart, SCREEN, VIEW_STATE } from './view-state';
import type { ViewState } from './view-state';

export const PROJECT_EXTENSION = 'eddyproj';
export const MOST_PROJECT_BYTES = 2 ** 24;
/** How many calculations may follow one another. */
export const MOST_DEPTH = 50;

const FORMAT = 'eddyscope-project';
/** A reader of version 1 refuses a view with any other. */
const FIRST_GRAPHS = ['spectrum', 'time', 'bands', 'along', 'spectrogram', 'map'];
const REPAIR = 'Correct it in a text editor, or open another copy.';

const text = v.pipe(v.string(), v.trim(), v.nonEmpty('Expected some text'));
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const coordinate = v.pipe(v.number(), v.finite());
const positive = v.pipe(coordinate, v.gtValue(0));
const POSITION = v.strictTuple([coordinate, coordinate, coordinate]);
const named = {
  id: v.optional(v.pipe(v.string(), v.regex(/^[a-z\d][\w-]{0,39}$/i)), randomName),
  name: text,
};

const CORRECTIONS: v.GenericSchema<unknown, Corrections> = v.strictObject({
  calibrations: v.optional(
    v.array(
      v.strictObject({
        variable: v.string(),
        factor: v.pipe(v.number(), v.finite(), v.notValue(0)),
        unit: v.string(),
      }),
    ),
  ),
  lengthUnit: v.optional(v.picklist(['m', 'cm', 'mm', 'µm', 'in', 'ft'])),
  trim: v.optional(whole),
  derive: v.optional(v.string()),
});

const ANSWERS = v.strictObject({
  density: v.optional(positive),
  timeStep: v.optional(positive),
  filesStep: v.optional(positive),
});

/** A person who edits the file will write 256 as readily as "256". */
const SETTING = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));

const CALCULATION = {
  kind: v.literal('calculation'),
  ...named,
  function: text,
  settings: v.optional(v.record(v.string(), SETTING), () => ({})),
  corrections: v.optional(CORRECTIONS, () => ({})),
};

// Unknown keys are refused: a misspelt one would otherwise give a wrong level without a word.
function child(depth: number): v.GenericSchema<unknown, ChildNode> {
  const below = depth < MOST_DEPTH ? v.lazy(() => child(depth + 1)) : v.never('Nested too deeply');
  return v.variant('kind', [
    v.strictObject({ ...CALCULATION, children: v.optional(v.array(below), () => []) }),
    v.strictObject({ kind: v.literal('view'), ...named, view: VIEW_STATE }),
    v.strictObject({
      kind: v.literal('export'),
      ...named,
      format: text,
      answers: v.optional(ANSWERS),
    }),
  ]);
}

const CHILDREN = v.optional(v.array(child(0)), () => []);

const MEASUREMENT = v.strictObject({
  kind: v.optional(v.literal('measurement'), 'measurement'),
  ...named,
  paths: v.pipe(v.array(text), v.nonEmpty('Expected a path')),
  dataset: v.optional(v.string(), ''),
  reading: v.optional(
    v.strictObject({
      timeColumn: v.optional(v.string()),
      timeUnit: v.optional(v.string()),
      variables: v.optional(v.array(v.string())),
      frames: v.optional(
        v.strictObject({ first: whole, last: whole, skip: v.pipe(whole, v.minValue(1)) }),
      ),
      crop: v.optional(v.strictObject({ min: POSITION, max: POSITION })),
      subsample: v.optional(v.pipe(whole, v.maxValue(MOST_SUBSAMPLE))),
      stretch: v.optional(whole),
    }),
    () => ({}),
  ),
  corrections: v.optional(CORRECTIONS, () => ({})),
  children: CHILDREN,
});

const SOURCELESS = v.strictObject({ ...CALCULATION, children: CHILDREN });

const PROJECT = v.object({
  name: text,
  measurements: v.array(v.variant('kind', [MEASUREMENT, SOURCELESS])),
  screen: v.optional(SCREEN),
});

/** The oldest version that can hold a project, so that as many copies of the app as can will open it. */
export function versionFor(project: Project): number {
  if (allNodes(project).some((node) => node.kind === 'export' && node.answers)) return 3;
  const graphs = viewsIn(project).flatMap(({ graphs: { kinds = [], abscissas = [] } = {} }) => [
    ...kinds.map(([, graph]) => graph),
    ...abscissas.map(([graph]) => graph),
  ]);
  const needsSecond =
    project.roots.some(({ kind }) => kind === 'calculation') ||
    allNodes(project).some((node) => otherIds(node).length > 0) ||
    graphs.some((graph) => !FIRST_GRAPHS.includes(graph));
  return needsSecond ? 2 : 1;
}

function viewsIn(project: Project): ViewState[] {
  const kept = allNodes(project).flatMap((node) => (node.kind === 'view' ? node.view : []));
  return [...kept, ...Object.values(project.screen?.views ?? {})];
}

export function writeProject(project: Project): string {
  const { name, roots: measurements, screen } = project;
  const isEmpty = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((inner) => inner === undefined);
  const views = new Set<unknown>(viewsIn(project));
  const brief = (key: string, value: unknown): unknown => {
    if (views.has(value)) return readablePart(value as ViewState);
    return ['reading', 'corrections', 'children'].includes(key) && isEmpty(value)
      ? undefined
      : value;
  };
  return `${JSON.stringify({ format: FORMAT, version: versionFor(project), name, measurements, screen }, brief, 2)}\n`;
}

/** Whether a file is meant to be a project, from its name or the start of its text. */
export function isProjectFile(path: string, head: string): boolean {
  if (path.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return true;
  return /\.json$/i.test(path) && head.includes(`"${FORMAT}"`);
}

/** Throws `InputError`, naming `path`, unless it is a whole project of a known version. */
export function readProject(source: string, path: string): Project {
  const json = parseJson(source, path);
  if (!hasFormat(json, FORMAT, PROJECT_VERSION, path))
    throw fileError(path, 'This is not an Eddyscope project.', 'Choose a file saved by the app.');
  const parsed = v.safeParse(PROJECT, json, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const unknown = issue.type === 'strict_object' && issue.expected === 'never';
    const cause = unknown ? 'There is no such setting.' : `${issue.message}.`;
    throw fileError(path, cause, REPAIR, `at ${v.getDotPath(issue) ?? 'the top'}`);
  }
  const { measurements: roots, ...rest } = parsed.output;
  const project = { ...rest, roots };
  // A node that was copied in a text editor has its original's id.
  const ids = new Set<string>();
  for (const node of allNodes(project)) {
    if (ids.has(node.id)) node.id = randomName();
    ids.add(node.id);
  }
  return project;
}

function parseJson(source: string, path: string): unknown {
  try {
    return JSON.parse(source.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw fileError(path, `This is not valid JSON (${(error as Error).message}).`, REPAIR);
  }
}
