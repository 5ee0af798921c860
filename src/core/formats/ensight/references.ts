import { countBelow } from '../../model/lists';
import { resolvePath } from '../references';
import { folderOf } from '../source';
import { type Entry, wordsOf } from './case-file';

export function fillWildcards(pattern: string, number: number): string {
  return pattern.replace(/\*+/g, (stars) => String(number).padStart(stars.length, '0'));
}

/**
 * Every file that belongs to a case, whether or not it is read. Patterns are matched rather than
 * filled, to include the steps that a running solver has written but not yet listed. `paths` are
 * those of all files, sorted, so that each of thousands of cases need not look at every one.
 */
export function findCompanions(entries: Entry[], casePath: string, paths: string[]): string[] {
  const names = entries.flatMap(namedFiles);
  // OpenFOAM adds a `time` file to each step's folder, and a summary beside the case file.
  const timeFiles = names.map(folderOf).filter((folder) => folder.endsWith('*'));
  const patterns = [...names, ...timeFiles.map((folder) => `${folder}/time`), 'fieldsDict'];
  return [...new Set(patterns)].flatMap((name) => {
    const pattern = resolvePath(casePath, name);
    return startingWith(pattern.split('*')[0], paths).filter(matcher(pattern));
  });
}

function startingWith(prefix: string, sorted: string[]): string[] {
  const start = countBelow(sorted, prefix);
  let end = start;
  while (sorted[end]?.startsWith(prefix)) end++;
  return sorted.slice(start, end);
}

function namedFiles(entry: Entry): string[] {
  const { section, key } = entry;
  const words = wordsOf(entry).map((word) => word.replaceAll('\\', '/'));
  if (section === 'geometry' || key.endsWith(' file')) return words;
  if (section === 'scripts') return words.slice(-1);
  if (section !== 'variable' || key === 'constant per case') return [];
  // A complex variable ends with its real file, its imaginary file and a frequency.
  return key.startsWith('complex') ? words.slice(-3, -1) : words.slice(-1);
}

function matcher(pattern: string): (path: string) => boolean {
  const [prefix, ...rest] = pattern.split(/\*+/);
  if (rest.length === 0) return (path) => path === pattern;
  // Comparing with the digits masked needs no expression built from the user's text.
  const masked = (path: string): string => path.replace(/[\d*]+/g, '*');
  const expected = masked(pattern);
  const suffix = rest[rest.length - 1];
  return (path) => path.startsWith(prefix) && path.endsWith(suffix) && masked(path) === expected;
}
