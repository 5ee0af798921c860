import { fileError } from '../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../binary-cursor';
import { resolvePath } from '../references';
import { quoted } from '../text/lines';
import { textOf } from './recognise';
import { XmlArrays } from './xml/arrays';
import { childNamed, childrenNamed, type Element, faultAt, parseXml } from './xml/document';

/** A file that an index names. */
export interface Link {
  path: string;
  /** The part that it belongs to; '' if the index does not say. */
  name: string;
}

export interface TimedLink extends Link {
  /** NaN if the index gives none. */
  time: number;
}

export interface BlockList {
  links: Link[];
  /** Whether the files are pieces of one mesh, rather than blocks. */
  arePieces: boolean;
  time?: number;
}

/** A `.vtm`, `.vtpc` or `.vtpd` file, or one of the p-forms. */
export function parseBlockList(bytes: Uint8Array, path: string): BlockList {
  const xml = parseXml(bytes, path);
  const type = xml.root.attributes.get('type') ?? '';
  const list = childNamed(xml.root, type);
  const arePieces = !/MultiBlock|Collection/.test(type);

  function linksIn(parent: Element, names: string[], inPieces: boolean): Link[] {
    return parent.children.flatMap((child, at) => {
      const { attributes } = child;
      const file = attributes.get('file') ?? attributes.get('Source');
      const name = attributes.get('name') ?? '';
      const unnamed = names.length === 0 ? [`Block ${attributes.get('index') ?? at}`] : names;
      const own = inPieces ? names : name ? [...names, name] : unnamed;
      if (file) return [{ path: resolvePath(path, file), name: own.join('/') }];
      return linksIn(child, own, child.name === 'Piece' || child.name === 'Partitions');
    });
  }

  // Only the time is decoded, and an index never has appended data to decode it from.
  const timeIn = (parent?: Element): number | undefined =>
    childNamed(parent, 'FieldData')?.children.every(isInline)
      ? new XmlArrays(xml).timeIn(parent)
      : undefined;
  const links = list ? linksIn(list, [], arePieces) : [];
  return { links, arePieces, time: timeIn(xml.root) ?? timeIn(list) };
}

function isInline({ attributes }: Element): boolean {
  return attributes.get('format') !== 'appended';
}

export function parsePvd(bytes: Uint8Array, path: string): TimedLink[] {
  const xml = parseUnclosed(bytes, '/>', '</Collection></VTKFile>', (all) => parseXml(all, path));
  return childrenNamed(childNamed(xml.root, 'Collection'), 'DataSet').flatMap((element) => {
    const text = (key: string): string => element.attributes.get(key)?.trim() ?? '';
    const step = text('timestep');
    const time = step ? Number(step.replace(',', '.').replace(/d/i, 'e')) : NaN;
    if (step && !Number.isFinite(time))
      throw faultAt(xml, element)(`${quoted(step)} is not a time.`);
    const part = text('part') && `Part ${text('part')}`;
    const name = [text('group'), text('name') || part].filter(Boolean).join('/');
    return text('file') ? [{ path: resolvePath(path, text('file')), name, time }] : [];
  });
}

export function parseSeries(bytes: Uint8Array, path: string): TimedLink[] {
  function parse(json: Uint8Array): unknown {
    try {
      // ParaView forgives a comma before a closing bracket, and so writers leave one.
      return JSON.parse(textOf(json).replace(/,(?=\s*[\]}])/g, ''));
    } catch {
      throw new CutShortError(path, 'its list of files', 'The JSON is cut short or damaged.');
    }
  }
  const { files } = parseUnclosed(bytes, '}', ']}', parse) as { files?: unknown };
  if (!Array.isArray(files)) throw fileError(path, 'It has no list of files.', DAMAGE_REMEDY);
  return files.map((entry: { name?: unknown; time?: unknown } | null, at) => {
    const time = Number(entry?.time);
    if (typeof entry?.name !== 'string' || (entry.time !== undefined && !Number.isFinite(time))) {
      throw fileError(path, 'It should have a name and a time.', DAMAGE_REMEDY, `entry ${at + 1}`);
    }
    return { path: resolvePath(path, entry.name), name: '', time };
  });
}

/** A running solver may not have closed its list yet. The entries that are whole will do. */
function parseUnclosed<Parsed>(
  bytes: Uint8Array,
  entryEnd: string,
  ending: string,
  parse: (bytes: Uint8Array) => Parsed,
): Parsed {
  try {
    return parse(bytes);
  } catch (error) {
    const text = textOf(bytes);
    const end = text.lastIndexOf(entryEnd);
    if (!(error instanceof CutShortError) || end < 0) throw error;
    return parse(new TextEncoder().encode(text.slice(0, end) + entryEnd + ending));
  }
}
