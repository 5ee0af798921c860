// Only what VTK files use of XML. It works on bytes, because a file may be gigabytes of numbers and
// may end in raw binary, which no XML library accepts. No entity is ever defined or fetched.

import { fileError } from '../../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../../binary-cursor';
import { SPACE } from '../../text/ascii';
import { decode } from '../../text/encoding';
import { quoted } from '../../text/lines';
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from '../limits';

export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  /** Its first stretch of text that is not blank. For AppendedData, the rest of the file. */
  text: Uint8Array;
  /** Where its tag begins in the file. */
  offset: number;
}

export interface XmlDocument {
  path: string;
  root: Element;
}

const [OPEN, CLOSE, DASH, QUOTE, APOSTROPHE] = [...'<>-"\''].map((sign) => sign.charCodeAt(0));
const LONGEST_TAG = 2 ** 20;
const NO_TEXT = new Uint8Array();
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export function parseXml(bytes: Uint8Array, path: string): XmlDocument {
  const open: Element[] = [];
  let elements = 0;
  let start = 0;
  const fault = (cause: string): Error => fileError(path, cause, DAMAGE_REMEDY, `byte ${start}`);

  for (let at = 0; ;) {
    start = bytes.indexOf(OPEN, at);
    const end = start < 0 ? -1 : findTagEnd(bytes, start);
    if (end < 0) {
      const cause = 'The file is cut short: its XML stops before the closing tag.';
      throw new CutShortError(path, `byte ${bytes.length}`, cause);
    }
    const parent = open.at(-1);
    while (at < start && bytes[at] <= SPACE) at++;
    if (parent?.text === NO_TEXT && at < start) parent.text = bytes.subarray(at, start);
    at = end + 1;
    if (isComment(bytes, start)) continue;
    if (end - start > LONGEST_TAG) throw fault('A tag is longer than 1 MB.');

    const tag = decode(bytes.subarray(start + 1, end));
    if (tag.startsWith('?')) continue;
    if (tag.startsWith('!')) throw fault('XML declarations, such as of entities, are not read.');
    if (tag.startsWith('/')) {
      if (!parent || tag.slice(1).trim() !== parent.name) {
        throw fault(`The tag ${quoted(tag)} does not match the one that is open.`);
      }
      open.pop();
      if (open.length === 0) return { path, root: parent };
      continue;
    }

    if (++elements > MAX_XML_ELEMENTS) throw fault(`There are over ${MAX_XML_ELEMENTS} tags.`);
    if (open.length === MAX_XML_DEPTH) throw fault(`Tags are nested over ${MAX_XML_DEPTH} deep.`);
    const element = parseTag(tag, start);
    if (!element) throw fault(`The tag ${quoted(tag)} is not well formed.`);
    parent?.children.push(element);
    if (tag.endsWith('/')) continue;
    open.push(element);
    if (element.name === 'AppendedData') {
      element.text = bytes.subarray(at);
      return { path, root: open[0] };
    }
  }
}

function isComment(bytes: Uint8Array, start: number): boolean {
  return bytes[start + 2] === DASH && bytes[start + 3] === DASH;
}

function findTagEnd(bytes: Uint8Array, start: number): number {
  const comment = isComment(bytes, start);
  for (let at = start + 1, quote = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (comment) {
      if (byte === CLOSE && bytes[at - 1] === DASH && bytes[at - 2] === DASH) return at;
    } else if (quote) {
      if (byte === quote) quote = 0;
    } else if (byte === CLOSE) return at;
    else if (byte === QUOTE || byte === APOSTROPHE) quote = byte;
  }
  return -1;
}

function parseTag(tag: string, offset: number): Element | undefined {
  const name = /^[^\s/]+/.exec(tag)?.[0];
  if (!name) return undefined;
  const attributes = new Map<string, string>();
  const pattern = /\s*([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  let end = (pattern.lastIndex = name.length);
  for (let match = pattern.exec(tag); match; match = pattern.exec(tag)) {
    attributes.set(match[1], unescapeXml(match[2] ?? match[3]));
    end = pattern.lastIndex;
  }
  if (!['', '/'].includes(tag.slice(end).trim())) return undefined;
  return { name, attributes, children: [], text: NO_TEXT, offset };
}

export function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,6}|#x[\da-fA-F]{1,5});/g, (_, name: string) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : ENTITIES[name],
  );
}

export function childrenNamed(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function childNamed(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((child) => child.name === name);
}

export function faultAt(
  { path }: XmlDocument,
  { offset }: Element,
): (cause: string, remedy?: string) => Error {
  return (cause, remedy = DAMAGE_REMEDY) => fileError(path, cause, remedy, `byte ${offset}`);
}
