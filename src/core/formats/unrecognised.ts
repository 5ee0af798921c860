import { isEnsightCompanion } from './ensight';
import type { PassedOver } from './source';
import { screenFoamFile } from './unread/openfoam-case';
import { byteText, EXCEL, explainSignature, NUMPY } from './unread/signatures';

const PICTURE_MARKS = ['\x89PNG', '\xff\xd8\xff', 'GIF8', '%PDF', '%!PS'];
const DOCUMENT = 'A picture, film or document.';

/** By name, which is enough once no format has taken the file. */
const NOT_DATA: [RegExp, string][] = [
  [
    /\.(png|jpe?g|gif|svg|webp|bmp|tiff?|mp4|avi|webm|ogv|pdf|e?ps|docx?|pptx?|md|html?)$|(^|\/)(readme|licen[cs]e)[^/]*$/i,
    DOCUMENT,
  ],
  [/(^|\/)(log(\.[^/]*)?|slurm-[^/]*)$|\.(log|trn)$/i, "A solver's log."],
  [
    /\.(foam|openfoam|sh|py|m|jou|java|cfg|ini|toml|ya?ml|pvsm|gp)$|Dict$/i,
    'A script or settings.',
  ],
];

/**
 * Knows by its first bytes a file that is certainly not read. This comes before the formats are
 * asked, because a mesh or a log can pass for a table.
 */
export function screen(head: Uint8Array, path: string): PassedOver | undefined {
  const reason = explainSignature(head, path);
  return reason ? { path, reason, known: true } : screenFoamFile(head, path);
}

/** Knows by its entries a zip that is really a file of another kind. */
export function explainPackage(entries: string[], path: string): PassedOver | undefined {
  if (entries.length === 0) return { path, reason: 'The archive holds no files.', known: true };
  const isOffice = entries.includes('[Content_Types].xml');
  const isOpenDocument = entries.includes('mimetype') && entries.includes('content.xml');
  if (isOffice || isOpenDocument) {
    const isSheet = entries.some((entry) => entry.startsWith('xl/')) || /\.ods$/i.test(path);
    return { path, reason: isSheet ? EXCEL : DOCUMENT, known: isSheet };
  }
  return entries.every((entry) => entry.endsWith('.npy'))
    ? { path, reason: NUMPY, known: true }
    : undefined;
}

/** Why no format took a file that starts with `head`, and what to do instead. */
export function explainUnrecognised(head: Uint8Array, path: string): PassedOver {
  const start = byteText(head.subarray(0, 4));
  const neutral = PICTURE_MARKS.some((mark) => start.startsWith(mark))
    ? DOCUMENT
    : NOT_DATA.find(([name]) => name.test(path))?.[1];
  if (neutral) return { path, reason: neutral, known: false };
  if (head.length === 0) {
    const reason = 'The file is empty. Check that it was written and copied in full.';
    return { path, reason, known: false };
  }
  if (isEnsightCompanion(head)) {
    const reason = 'This is EnSight data without its .case file. Open the folder that holds both.';
    return { path, reason, known: true };
  }
  const reason =
    'This is not a format that Eddyscope reads. Export the data as EnSight Gold, VTK, Tecplot ASCII, a table such as CSV, or a recording such as WAV.';
  return { path, reason, known: false };
}
