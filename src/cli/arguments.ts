import { InputError } from '../core/model/input-error';

/** A `list` may be given several times, and adds up. Of any other flag the last one counts. */
export type FlagKind = 'value' | 'list' | 'switch';

interface Arguments {
  paths: string[];
  /** By flag, dashes included. A switch has "true" or "false". */
  flags: Map<string, string>;
}

export function isFlag(word: string): boolean {
  return /^--?[a-z]/i.test(word);
}

/** Unlike `util.parseArgs`, this takes "-1,0,0" for the value that it is. */
export function parseArguments(words: string[], known: Map<string, FlagKind>): Arguments {
  const paths: string[] = [];
  const flags = new Map<string, string>();
  const left = [...words];

  for (let word = left.shift(); word !== undefined; word = left.shift()) {
    if (word === '--') paths.push(...left.splice(0));
    else if (word === '-h' || word === '--help') flags.set('--help', 'true');
    else if (!isFlag(word)) paths.push(word);
    else readFlag(word);
  }
  return { paths, flags };

  function readFlag(word: string): void {
    const [flag, attached] = word.split(/=(.*)/s) as [string, string?];
    const negated = flag.replace(/^--no-/, '--');
    const kind = known.get(flag);
    if (kind === 'switch') {
      const follows = attached === undefined && isBoolean(left[0]);
      const value = (follows ? left.shift() : attached) ?? 'true';
      if (!isBoolean(value)) throw new InputError(`${flag} is true or false, not "${value}".`);
      flags.set(flag, value);
    } else if (kind) {
      const value = attached ?? (left[0]?.startsWith('--') ? undefined : left.shift());
      // An empty one is most likely a shell variable that was never set.
      if (!value?.trim()) throw new InputError(`${flag} needs a value.`);
      flags.set(flag, kind === 'list' && flags.has(flag) ? `${flags.get(flag)},${value}` : value);
    } else if (known.get(negated) === 'switch') {
      if (attached !== undefined) throw new InputError(`${flag} takes no value.`);
      flags.set(negated, 'false');
    } else {
      const guess = nearest(flag, [...known.keys(), '--help']);
      const hint = guess ? `Did you mean ${guess}?` : 'See --help.';
      throw new InputError(`There is no flag ${flag}. ${hint}`);
    }
  }
}

function isBoolean(word: string | undefined): boolean {
  return word === 'true' || word === 'false';
}

/** The candidate that `word` begins, or else the likest one, unless even that is quite unlike it. */
export function nearest(word: string, candidates: string[]): string | undefined {
  const bare = (text: string): string => text.replace(/^-+/, '').toLowerCase();
  const distance = (candidate: string): number => editDistance(bare(word), bare(candidate));
  const ranked = candidates.toSorted((a, b) => distance(a) - distance(b));
  return (
    ranked.find((candidate) => bare(candidate).startsWith(bare(word))) ??
    ranked.find((candidate) => distance(candidate) <= Math.max(2, bare(word).length / 2))
  );
}

/** Levenshtein's. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const substitution = above[column] + Number(a[row] !== b[column]);
      current.push(Math.min(substitution, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[b.length];
}
