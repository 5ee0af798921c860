import { fileName, folderOf } from '../../formats/source';

/** The upper half of code page 437, which `TextDecoder` does not know. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Goes by the bytes, because macOS and Linux often write UTF-8 without setting its flag. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join('');
  }
}

/** An entry's name as a path with forward slashes, which cannot lead out of the archive. */
export function innerPath(name: string): string {
  const steps: string[] = [];
  for (const step of name.replace(/^[a-z]:(?=[/\\])/i, '').split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/') || 'unnamed';
}

/** The files and folders of a drop, so that whatever is unpacked gets a path of its own. */
export class Paths {
  private readonly taken = new Set<string>();

  constructor(paths: string[]) {
    for (const path of paths) this.claim(path);
  }

  has(path: string): boolean {
    return this.taken.has(path);
  }

  /** Takes `wanted`, or else the first of "2 wanted", "3 wanted"... that is free. */
  claim(wanted: string): string {
    let path = wanted;
    for (let copy = 2; this.has(path); copy++) path = beside(wanted, `${copy} ${fileName(wanted)}`);
    for (let held = path; held && !this.has(held); held = folderOf(held)) this.taken.add(held);
    return path;
  }

  /**
   * What goes before the inner paths of an archive. A lone one is unpacked where it lies. One that
   * could mingle with other files gets a folder of its own, or two runs would be read as one.
   */
  prefixFor(archive: string, inner: string[], isAlone: boolean): string {
    const mingles = inner.some((path) => this.has(beside(archive, path.split('/', 1)[0])));
    if (isAlone && !mingles) return beside(archive, '');
    const stem = archive.replace(/(?<=[^/])\.[^./]*$/, '');
    return `${this.has(stem) ? archive : this.claim(stem)}/`;
  }
}

function beside(path: string, name: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1) + name;
}
