// The project file. docs/project-files.md describes it.

import * as v from 'valibot';
import { MOST_SUBSAMPLE } from '../import/summary';
import { fileError } from '../model/input-error';
import { newId } from './nodes';
import type { ChildNode, Corrections, Project } from './nodes';
import { allNodes } from './tree';
import { readablePart, SCREEN, VIEW_STATE } from './view-state';
import type { ViewState } from './view-state';

export const PROJECT_EXTENSION = 'eddyproj';
export const MOST_PROJECT_BYTES = 2 ** 24;
/** How many calculations may follow one another. */
export const MOST_DEPTH = 50;

const FORMAT = 'eddyscope-project';
const VERSION = 1;
const REPAIR = 'Correct it in a text editor, or open another copy.';

const text = v.pipe(v.string(), v.trim(), v.nonEmpty('Expected some text'));
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const coordinate = v.pipe(v.number(), v.finite());
const POSITION = v.strictTuple([coordinate, coordinate, coordinate]);
const named = {
  id: v.optional(v.pipe(v.string(), v.regex(/^[a-z\d][\w-]{0,39}$/i)), newId),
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

/** A person who edits the file will write 256 as readily as "256". */
const SETTING = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));

// Unknown keys are refused: a misspelt one would otherwise give a wrong level without a word.
function child(depth: number): v.GenericSchema<unknown, ChildNode> {
  const below = depth < MOST_DEPTH ? v.lazy(() => child(depth + 1)) : v.never('Nested too deeply');
  return v.variant('kind', [
    v.strictObject({
      kind: v.literal('calculation'),
      ...named,
      function: text,
      settings: v.optional(v.record(v.string(), SETTING), () => ({})),
      corrections: v.optional(CORRECTIONS, () => ({})),
      children: v.optional(v.array(below), () => []),
    }),
    v.strictObject({ kind: v.literal('view'), ...named, view: VIEW_STATE }),
    v.strictObject({ kind: v.literal('export'), ...named, format: text }),
  ]);
}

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
  children: v.optional(v.array(child(0)), () => []),
});

const PROJECT = v.object({
  name: text,
  measurements: v.array(MEASUREMENT),
  screen: v.optional(SCREEN),
});

export function writeProject({ name, measurements, screen }: Project): string {
  const isEmpty = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((inner) => inner === undefined);
  const kept = allNodes({ name, measurements }).flatMap((node) =>
    node.kind === 'view' ? node.view : [],
  );
  const views = new Set<unknown>([...kept, ...Object.values(screen?.views ?? {})]);
  const brief = (key: string, value: unknown): unknown => {
    if (views.has(value)) return readablePart(value as ViewState);
    return ['reading', 'corrections', 'children'].includes(key) && isEmpty(value)
      ? undefined
      : value;
  };
  return `${JSON.stringify({ format: FORMAT, version: VERSION, name, measurements, screen }, brief, 2)}\n`;
}

/** Whether a file is meant to be a project, from its name or the start of its text. */
export function isProjectFile(path: string, head: string): boolean {
  if (path.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return true;
  return /\.json$/i.test(path) && head.includes(`"${FORMAT}"`);
}

/** Throws `InputError`, naming `path`, unless it is a whole project of a known version. */
export function readProject(source: string, path: string): Project {
  const json = parseJson(source, path);
  if (!v.is(v.object({ format: v.literal(FORMAT), version: v.number() }), json)) {
    throw fileError(path, 'This is not an Eddyscope project.', 'Choose a file saved by the app.');
  }
  if (json.version > VERSION) {
    throw fileError(
      path,
      `This project has format version ${json.version}, from a newer Eddyscope; this one reads up to ${VERSION}.`,
      'Update Eddyscope to open it.',
    );
  }
  const parsed = v.safeParse(PROJECT, json, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const unknown = issue.type === 'strict_object' && issue.expected === 'never';
    const cause = unknown ? 'There is no such setting.' : `${issue.message}.`;
    throw fileError(path, cause, REPAIR, `at ${v.getDotPath(issue) ?? 'the top'}`);
  }
  // A node that was copied in a text editor has its original's id.
  const ids = new Set<string>();
  for (const node of allNodes(parsed.output)) {
    if (ids.has(node.id)) node.id = newId();
    ids.add(node.id);
  }
  return parsed.output;
}

function parseJson(source: string, path: string): unknown {
  try {
    return JSON.parse(source.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw fileError(path, `This is not valid JSON (${(error as Error).message}).`, REPAIR);
  }
}
