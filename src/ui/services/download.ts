import { downloadName } from '../../core/export/file-names';

/** Long enough for the browser to have begun reading it. */
const LINK_LIFETIME_MS = 60_000;

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: downloadName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}
