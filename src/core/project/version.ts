import * as v from 'valibot';
import { fileError } from '../model/input-error';

/** The latest version of a project file, and so of a stored project. */
export const PROJECT_VERSION = 3;

/**
 * Whether parsed JSON says that it has this format. Throws `InputError` if its version is above
 * `latest`.
 */
export function hasFormat(json: unknown, format: string, latest: number, path: string): boolean {
  if (!v.is(v.object({ format: v.literal(format), version: v.number() }), json)) return false;
  if (json.version <= latest) return true;
  throw fileError(
    path,
    `This has format version ${json.version}, from a newer Eddyscope; this one reads up to ${latest}.`,
    'Update Eddyscope to open it.',
  );
}
