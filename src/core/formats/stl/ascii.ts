import type { Mesh, Part } from '../../model/mesh';
import { parseSpelledNumber } from '../../model/spelled-number';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { findLineEnd, SPACE } from '../text/ascii';
import { readBlocks } from '../text/blocks';
import { decode, detectEncoding, isText } from '../text/encoding';
import { lineError, openText, quoted } from '../text/lines';
import { POINT, scanNumber } from '../text/number';
import type { Fault } from '../text/rows';
import { checkTriangleCount, Triangles } from './triangles';

const LOWER_CASE = 0x20;

export function looksAscii(head: Uint8Array): boolean {
  const text = decode(head.subarray(0, 2048), detectEncoding(head));
  return /^\s*solid\b/i.test(text) && /^\s*(facet|endsolid)\b/im.test(text) && isText(head);
}

export async function readAscii(file: SourceFile, name: string): Promise<Mesh> {
  const text = await openText(file);
  const solids = new Solids(name);
  let lastLine = 0;
  for await (const { bytes, offsetOf } of readBlocks(text, { start: 0, end: file.size })) {
    let lineStart = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] <= SPACE) continue;
      lineStart = at;
      at = findLineEnd(bytes, at);
      const fault = solids.take(bytes, lineStart, at);
      if (fault) throw await lineError(text, offsetOf(lineStart), fault.cause, DAMAGE_REMEDY);
    }
    lastLine = offsetOf(lineStart);
    checkTriangleCount(solids.triangles.count, file.path);
  }
  if (solids.isOpen) {
    throw await lineError(
      text,
      lastLine,
      'The file is cut short: it has no endsolid.',
      DAMAGE_REMEDY,
    );
  }
  return solids.triangles.toMesh(solids.parts.filter(({ cells }) => cells > 0));
}

/** Follows the lines of one or more solids. */
class Solids {
  readonly triangles = new Triangles();
  readonly parts: Part[] = [];
  isOpen = false;
  private corners = 0;
  private readonly corner = new Float64Array(3);

  constructor(private readonly defaultName: string) {}

  take(bytes: Uint8Array, start: number, end: number): Fault | undefined {
    if (this.isOpen) {
      if (startsWith(bytes, start, 'vertex')) return this.takeCorner(bytes, start, end);
      if (startsWith(bytes, start, 'endfacet')) return this.endFacet();
      if (['facet', 'outer', 'endloop'].some((word) => startsWith(bytes, start, word)))
        return undefined;
    }
    const line = decode(bytes.subarray(start, end));
    const [, ending, name] = /^\s*(end\s*)?solid(.*)/i.exec(line) ?? [];
    if (name !== undefined && this.corners === 0) {
      this.isOpen = !ending;
      if (!ending) this.beginPart(name.trim() || this.defaultName);
      return undefined;
    }
    if (/^\s*$|^colou?r\b/i.test(line)) return undefined;
    return { cause: `${quoted(line)} does not belong here in an STL file.` };
  }

  private beginPart(name: string): void {
    // Some writers wrap every face of a body in a solid of the same name.
    if (this.parts.at(-1)?.name === name) return;
    this.parts.push({ name, firstCell: this.triangles.count, cells: 0 });
  }

  private takeCorner(bytes: Uint8Array, start: number, end: number): Fault | undefined {
    const { corner } = this;
    const first = start + 'vertex'.length;
    if (!scanCorner(bytes, first, end, corner)) {
      const words = decode(bytes.subarray(first, end)).trim().split(/\s+/);
      corner.set(
        [0, 1, 2].map((axis) =>
          words.length === 3 ? (parseSpelledNumber(words[axis]) ?? NaN) : NaN,
        ),
      );
    }
    if (!Number.isFinite(corner[0] + corner[1] + corner[2])) {
      return {
        cause: `${quoted(decode(bytes.subarray(start, end)))} does not give three numbers.`,
      };
    }
    this.triangles.addCorner(corner[0], corner[1], corner[2]);
    this.corners++;
    return undefined;
  }

  private endFacet(): Fault | undefined {
    if (this.corners !== 3) return { cause: `The facet has ${this.corners} corners instead of 3.` };
    this.corners = 0;
    this.parts[this.parts.length - 1].cells++;
    return undefined;
  }
}

function startsWith(bytes: Uint8Array, start: number, word: string): boolean {
  for (let at = 0; at < word.length; at++) {
    if ((bytes[start + at] | LOWER_CASE) !== word.charCodeAt(at)) return false;
  }
  return true;
}

/** The quick way, for three plain numbers. */
function scanCorner(bytes: Uint8Array, at: number, end: number, corner: Float64Array): boolean {
  for (let axis = 0; axis < 3; axis++) {
    while (at < end && bytes[at] <= SPACE) at++;
    const after = scanNumber(bytes, at, POINT, corner, axis);
    if (after === at || bytes[after] > SPACE) return false;
    at = after;
  }
  while (at < end && bytes[at] <= SPACE) at++;
  return at === end;
}
