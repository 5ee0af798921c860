/** Long enough for the browser to have begun reading it. */
const LINK_LIFETIME_MS = 60_000;
/** In characters, each of up to four bytes, where file systems allow 255 bytes. */
const LONGEST_NAME = 60;

/** A name that any system accepts. A long one loses its middle, and so keeps its extension. */
export function safeFileName(name: string): string {
  const letters = [...name.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[.-]+(?=.*\.)/, '')];
  if (letters.length > LONGEST_NAME) letters.splice(40, letters.length - LONGEST_NAME + 1, '-');
  return letters.join('').replace(/^\./, 'untitled.');
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}
