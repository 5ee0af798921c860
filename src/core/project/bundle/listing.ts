// outputs.json: which file in a results folder is whose, and what it was made from.

import * as v from 'valibot';
import { staysInside } from '../../export/file-names';
import { fileError } from '../../model/input-error';
import type { Project } from '../nodes';
import type { Stamp } from '../output';
import { hasFormat } from '../version';
import { folded, LISTING_NAME, outputPaths } from './names';

export interface Listed extends Stamp {
  id: string;
  /** Within the results folder, with forward slashes. */
  file: string;
}

/** The stamp of a file that is about to be replaced, and may hold either the old or the new. */
export const UNSETTLED: Stamp = { signature: '', fingerprint: '' };

const FORMAT = 'eddyscope-outputs';
const VERSION = 1;

const LISTING = v.object({
  outputs: v.array(
    v.object({
      id: v.string(),
      file: v.pipe(
        v.string(),
        v.check((file) => staysInside(file) && folded(file) !== folded(LISTING_NAME)),
      ),
      signature: v.string(),
      fingerprint: v.string(),
    }),
  ),
});

export function writeListing(outputs: Listed[]): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, outputs }, null, 2)}\n`;
}

/** Throws `InputError`, naming `path`, unless it is a whole listing of a known version. */
export function readListing(source: string, path: string): Listed[] {
  const damage = (cause: string): Error =>
    fileError(
      path,
      `The list of results is damaged: ${cause}.`,
      'Use another copy, or move its folder away and make the results again.',
    );
  let json: unknown;
  try {
    json = JSON.parse(source.replace(/^\uFEFF/, ''));
  } catch {
    throw damage('it is not JSON');
  }
  if (!hasFormat(json, FORMAT, VERSION, path)) throw damage('it has no format or version');
  const parsed = v.safeParse(LISTING, json, { abortEarly: true });
  if (parsed.success) return parsed.output.outputs;
  throw damage(`it has no valid "${v.getDotPath(parsed.issues[0])}"`);
}

/**
 * Each node's entry, by its id. A project written by hand has other ids each time that it is read,
 * so a node also takes an entry that is nobody's and has its file's name.
 */
export function entriesByNode(project: Project, listing: Listed[]): Map<string, Listed> {
  const paths = outputPaths(project);
  const byId = new Map(listing.map((entry) => [entry.id, entry]));
  const orphans = listing.filter(({ id }) => !paths.has(id));
  const byFile = new Map(orphans.map((entry) => [entry.file, entry]));
  const entries = new Map<string, Listed>();
  for (const [id, file] of paths) {
    const entry = byId.get(id) ?? byFile.get(file);
    if (entry) entries.set(id, entry);
  }
  return entries;
}
