// Names that every system allows for a file.

const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;
const MOST_NAME_BYTES = 60;
/** In characters, each of up to four bytes, where file systems allow 255 bytes. */
const LONGEST_DOWNLOAD = 60;

/** As much of a name as any system allows in that of a file, before its extension. */
export function safeName(name: string): string {
  const allowed = name
    .replace(FORBIDDEN, '_')
    .normalize()
    .replace(/^[.\s]+/, '');
  const { read } = new TextEncoder().encodeInto(allowed, new Uint8Array(MOST_NAME_BYTES));
  const short = allowed.slice(0, read).replace(/[.\s]+$/, '');
  return unlikeDevice(short) || 'unnamed';
}

/** Whether a path stays inside the folder that it starts from, on every system. */
export function staysInside(path: string): boolean {
  return path
    .split('/')
    .every((step) => /[^. ]$/.test(step) && step.search(FORBIDDEN) < 0 && !DEVICE.test(step));
}

/** With hyphens for spaces and signs. A long one loses its middle, and so keeps its extension. */
export function downloadName(name: string): string {
  const letters = [...name.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[.-]+(?=.*\.)/, '')];
  if (letters.length > LONGEST_DOWNLOAD)
    letters.splice(40, letters.length - LONGEST_DOWNLOAD + 1, '-');
  return unlikeDevice(letters.join('').replace(/^\./, 'untitled.'));
}

function unlikeDevice(name: string): string {
  return name.replace(DEVICE, '$&_');
}
