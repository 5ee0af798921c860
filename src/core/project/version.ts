import * as v from 'valibot';
import { fileError } from '../model/input-error';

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
