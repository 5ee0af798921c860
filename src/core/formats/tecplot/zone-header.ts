import { formatCount } from '../../model/format-number';
import { parseSpelledNumber } from '../../model/spelled-number';
import { quoted } from '../text/lines';
import { unquote } from './records';
import { CORNERS, MOST_POINTS, type Extent, type ZoneType } from './zone';

/** What is wrong with a header. The caller knows its place. */
export class HeaderFault extends Error {}

/** An earlier zone by its number from 1, or the one just before. */
export type Lender = number | 'previous';

export interface ZoneHeader {
  title: string;
  time?: number;
  strand?: number;
  /** Undefined for a list of points that leaves its length to be counted. */
  extent?: Extent;
  packing?: 'point' | 'block';
  /** Variables are numbered from 0 in these three. */
  cellCentred: Set<number>;
  passive: Set<number>;
  shared: Map<number, Lender>;
  sharedConnectivity?: Lender;
  hasNeighbours: boolean;
}

const ALIASES: Record<string, string> = {
  N: 'NODES',
  E: 'ELEMENTS',
  F: 'DATAPACKING',
  ET: 'ZONETYPE',
  IMAX: 'I',
  JMAX: 'J',
  KMAX: 'K',
};

export function parseZoneHeader(words: string[], variables: number): ZoneHeader {
  const settings = parseSettings(words);
  const number = (key: string): number | undefined => {
    const text = settings.get(key);
    const value = text === undefined ? undefined : (parseSpelledNumber(text) ?? NaN);
    if (value === undefined || Number.isFinite(value)) return value;
    throw new HeaderFault(`${key} should be a number, not ${quoted(text ?? '')}.`);
  };
  const list = (key: string): string => settings.get(key)?.toUpperCase() ?? '';

  const shared = new Map<number, Lender>();
  for (const [, set, zone] of list('VARSHARELIST').matchAll(/\[([^\]]*)\](?:\s*=\s*(\d+))?/g)) {
    for (const index of parseSet(set, variables))
      shared.set(index, zone ? Number(zone) : 'previous');
  }
  for (const index of parseSet(list('D'), variables)) shared.set(index, 'previous');
  const packing = /^(?:FE)?(POINT|BLOCK)$/.exec(list('DATAPACKING'))?.[1];
  if (list('DATAPACKING') && !packing) {
    throw new HeaderFault(`${quoted(list('DATAPACKING'))} is neither POINT nor BLOCK.`);
  }
  const auxiliaryTime = settings.get('COMMON.TIME') ?? settings.get('TIME') ?? '';
  const time = number('SOLUTIONTIME') ?? parseSpelledNumber(auxiliaryTime);
  return {
    title: settings.get('T') ?? '',
    time: Number.isFinite(time) ? time : undefined,
    strand: number('STRANDID'),
    extent: parseExtent(list('ZONETYPE'), list('DATAPACKING').startsWith('FE'), number),
    packing: packing ? (packing === 'POINT' ? 'point' : 'block') : undefined,
    cellCentred: parseLocations(list('VARLOCATION'), variables),
    passive: new Set(parseSet(list('PASSIVEVARLIST'), variables)),
    shared,
    sharedConnectivity:
      number('CONNECTIVITYSHAREZONE') || (list('D').includes('FECONNECT') ? 'previous' : undefined),
    hasNeighbours: Boolean(
      number('FACENEIGHBORCONNECTIONS') || number('NUMCONNECTEDBOUNDARYFACES'),
    ),
  };
}

function parseSettings(words: string[]): Map<string, string> {
  const settings = new Map<string, string>();
  let key = '';
  for (let at = 0; at < words.length; at++) {
    const word = words[at].toUpperCase();
    if (word === 'AUXDATA' && words[at + 2] === '=') {
      // Its name could be that of a setting, so only those that may give the time are kept.
      key = /^(common\.)?time$/i.test(words[at + 1]) ? words[at + 1].toUpperCase() : 'AUXDATA';
      settings.set(key, unquote(words[(at += 3)] ?? ''));
    } else if (words[at + 1] === '=') {
      key = ALIASES[word] ?? word;
      settings.set(key, unquote(words[(at += 2)] ?? ''));
    } else if (key === 'T' || key === 'PASSIVEVARLIST') {
      // A title without quotes, or a list in square brackets, falls into several words.
      settings.set(key, `${settings.get(key)} ${unquote(words[at])}`);
    } else throw new HeaderFault(`${quoted(words[at])} is not a setting of a zone.`);
  }
  return settings;
}

/** "1-3, 5" gives 0, 1, 2 and 4. */
function parseSet(text: string, variables: number): number[] {
  return [...text.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].flatMap(([, from, to = from]) => {
    const [first, last] = [Number(from), Number(to)];
    if (first < 1 || first > last || first > variables) {
      throw new HeaderFault(`The zone refers to variable ${first}, but there are ${variables}.`);
    }
    return Array.from({ length: Math.min(last, variables) - first + 1 }, (_, at) => first - 1 + at);
  });
}

/** Either "([3-5]=CELLCENTERED)", or a word for each variable in turn. */
function parseLocations(text: string, variables: number): Set<number> {
  if (text.includes('=')) {
    const sets = [...text.matchAll(/(\[[^\]]*\]|\d[-\d]*)\s*=\s*CELL/g)];
    return new Set(sets.flatMap(([, set]) => parseSet(set, variables)));
  }
  const each = text.match(/[A-Z]+/g) ?? [];
  return new Set(each.flatMap((word, index) => (word.startsWith('CELL') ? index : [])));
}

function parseExtent(
  typeName: string,
  hasElements: boolean,
  number: (key: string) => number | undefined,
): Extent | undefined {
  const count = (key: string, least: number, most = MOST_POINTS): number => {
    const value = number(key);
    if (value === undefined) throw new HeaderFault(`The zone does not state ${key}.`);
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new HeaderFault(
        `${key}=${value} is not within the limits of ${least} to ${formatCount(most)}.`,
      );
    }
    return value;
  };
  const has = (key: string): boolean => number(key) !== undefined;

  const name = typeName.replace(/^FE/, '').toLowerCase();
  if (!name && (hasElements || has('ELEMENTS'))) {
    throw new HeaderFault('The zone has elements, but no ZONETYPE or ET to give their shape.');
  }
  const type = Object.keys(CORNERS).find((known) => known.startsWith(name)) as ZoneType | undefined;
  if (!type) throw new HeaderFault(`Zones of type ${quoted(typeName)} cannot be read.`);

  if (type === 'ordered') {
    if (!['I', 'J', 'K'].some(has)) return undefined;
    return orderedExtent(['I', 'J', 'K'].map((key) => (has(key) ? count(key, 1) : 1)));
  }
  const hasFaces = CORNERS[type] === 0;
  return {
    type,
    size: [],
    // The oldest files give these as I and J.
    nodes: count(has('I') && !has('NODES') ? 'I' : 'NODES', 1),
    cells: count(has('J') && !has('ELEMENTS') ? 'J' : 'ELEMENTS', 0),
    faces: hasFaces ? count('FACES', 1, 4 * MOST_POINTS) : 0,
    faceNodes: type === 'polyhedron' ? count('TOTALNUMFACENODES', 1, 10 * MOST_POINTS) : 0,
  };
}

export function orderedExtent(size: number[]): Extent {
  const nodes = size.reduce((product, along) => product * along);
  if (nodes > MOST_POINTS) {
    throw new HeaderFault(
      `A zone of ${size.join(' x ')} nodes exceeds the limit of ${formatCount(MOST_POINTS)}.`,
    );
  }
  const cells = size.reduce((product, along) => product * Math.max(1, along - 1), 1);
  return { type: 'ordered', size, nodes, cells, faces: 0, faceNodes: 0 };
}
