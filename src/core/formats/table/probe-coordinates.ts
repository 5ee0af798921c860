import { parseSpelledNumber } from '../../model/spelled-number';
import type { Recording } from '../format';
import { fileName, type FileSet } from '../source';
import { HEAD_BYTES, openText, readLines } from '../text/lines';
import { isComment } from './cells';

/** Code_Saturne's later versions put the positions of all probes in one file of their own. */
export function hasProbeCoordinates(path: string): boolean {
  return /^probes_.+\.(csv|dat)$/i.test(fileName(path));
}

/** Gives probes their positions from that file, and returns its path if it is there. */
export async function placeProbes(
  { points, notes }: Recording,
  path: string,
  files: FileSet,
): Promise<string[]> {
  if (points.mesh || !points.names || !hasProbeCoordinates(path)) return [];
  const file = files.get(path.replace(/probes_[^/]+(\.\w+)$/i, 'probes_coords$1'));
  if (!points.positions && !file) {
    const text = 'The probes have no positions. Open the folder with probes_coords to have them.';
    notes.push({ kind: 'caution', text });
  }
  if (!file) return [];
  if (points.positions) return [file.path];

  const lines = await readLines(await openText(file), 0, () => false, HEAD_BYTES);
  // In the .dat form each position is a comment that starts with the probe's number.
  const places = lines
    .map(({ text }) => (isComment(text) ? text.replace(/^\s*#\s*\d+/, '') : text))
    .map((text) =>
      text
        .trim()
        .split(/[\s,]+/)
        .map((word) => parseSpelledNumber(word) ?? NaN),
    )
    .filter((place) => place.length === 3 && place.every(Number.isFinite));
  if (places.length === points.count) points.positions = Float64Array.from(places.flat());
  else {
    const text = `${file.path} has ${places.length} positions for ${points.count} probes, and was not used.`;
    notes.push({ kind: 'skipped', text });
  }
  return [file.path];
}
