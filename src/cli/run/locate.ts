import { isAbsolute } from 'node:path';
import { isInputError } from '../../core/model/input-error';
import type { MeasurementNode, Project } from '../../core/project/nodes';
import { measurementsOf } from '../../core/project/tree';
import type { Gathered } from '../gather-files';
import { stepsOf } from './places';
import type { Place } from './places';

/** A measurement's files and how they were found, or else why they were not. */
export type Inputs = { files: Gathered; remarks: string[] } | { files?: undefined; reason: string };

/** Where each of a measurement's paths leads, if anywhere. */
type Found = (string | undefined)[];

/** Finds where the project's paths lead, and returns a way to gather a measurement's files. */
export function locateInputs(
  project: Project,
  place: Place,
  isOtherCase: boolean,
): (node: MeasurementNode) => Inputs {
  const found = new Map<MeasurementNode, Found | Error>();
  /** For each path that was arrived at, the project's paths that lead there. */
  const leadingTo = new Map<string, Set<string>>();
  for (const node of measurementsOf(project)) {
    const own = orFault(() => (isOtherCase ? inOtherCase : inOwnCase)(node.paths, place));
    found.set(node, own);
    if (own instanceof Error) continue;
    own.forEach((path, at) => {
      if (path === undefined) return;
      leadingTo.set(
        plain(path),
        (leadingTo.get(plain(path)) ?? new Set()).add(plain(node.paths[at])),
      );
    });
  }

  return (node) => {
    const own = found.get(node) ?? [];
    if (own instanceof Error) return { reason: own.message };
    const paths: string[] = [];
    const remarks: string[] = [];
    for (const [at, written] of node.paths.entries()) {
      const path = own[at];
      const absent = `There is no ${written} in ${place.shown}`;
      if (path === undefined)
        return { reason: `${absent}. Correct the path, or give the --case that holds it.` };
      paths.push(path);
      if (plain(path) === plain(written)) continue;
      const rival = [...(leadingTo.get(plain(path)) ?? [])].find(
        (other) => other !== plain(written),
      );
      if (rival)
        return { reason: `${absent}, and ${path} could as well be ${rival}. Correct the paths.` };
      remarks.push(`${written} is taken to be ${path} in ${place.shown}.`);
    }
    const files = orFault(() => place.gather(paths));
    if (files instanceof Error) return { reason: files.message };
    if (files.handles.length > 0) return { files, remarks };
    return { reason: `There are no files in ${paths.join(', ')} yet.` };
  };
}

/** A path starts with the name of the folder that was dropped, and the project may lie in that. */
function inOwnCase(paths: string[], place: Place): Found {
  return paths.map((path) => {
    if (place.has(path)) return path;
    return isAbsolute(path) || stepsOf(path)[0] === '..' ? undefined : shortened(path, 1, place);
  });
}

/** As `relocate` does, but without a list of all the case's files. */
function inOtherCase(paths: string[], place: Place): Found {
  // Any way out of this case would lead back to the first.
  const inner = paths.map((path) => stepsOf(path).slice(stepsOf(path).lastIndexOf('..') + 1));
  const most = Math.min(...inner.map((steps) => steps.length));
  for (let dropped = 0; dropped <= most; dropped++) {
    const moved = inner.map((steps) => shortened(steps.join('/'), dropped, place));
    if (!moved.includes(undefined)) return moved;
  }
  return [];
}

/** The path without its first steps, if that is there. Only its own name can stand for the whole place. */
function shortened(path: string, dropped: number, place: Place): string | undefined {
  const steps = stepsOf(path);
  const rest = steps.slice(dropped).join('/');
  if (rest !== '') return place.has(rest) ? rest : undefined;
  return steps.length === 0 || steps.at(-1) === place.name ? '.' : undefined;
}

function plain(path: string): string {
  return stepsOf(path).join('/');
}

/** A folder that cannot be read costs only the measurement that names it. */
function orFault<T>(work: () => T): T | Error {
  try {
    return work();
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}
