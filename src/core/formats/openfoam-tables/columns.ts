import { parseSpelledNumber } from '../../model/spelled-number';
import { splitRow } from '../text/spaced-rows';
import type { Heading } from './header';

/** A heading, and the places in a row of the words under it. The time is at place 0. */
export interface Column {
  name: string;
  slots: number[];
  isText: boolean;
}

/** Innermost parentheses, which hold one vector or tensor, or else a single word. */
const ITEM = /-?nan\(\w*\)|[a-z_][^\s()]*\(\S*\)|\((?:[^()]|(?<=nan)\(\w*\))*\)|[^\s()]+/gi;
const COMPONENTS = [1, 3, 6, 9];
/** Columns of these names hold words even where a row's word looks like a number, or "none". */
const TEXT = /^(patch|field)$|_(solver|converged)$/;

/** Lays the headings over a row. Undefined unless they account for each of its words. */
export function matchColumns(headings: Heading[], row: string): Column[] | undefined {
  const words = splitRow(row);
  const sizeAt = new Map<number, number>();
  let place = 0;
  for (const item of row.match(ITEM) ?? []) {
    const size = splitRow(item).length;
    sizeAt.set(place, size);
    place += size;
  }

  const columns: Column[] = [];
  let slot = 1;
  for (const { name, isVector } of headings) {
    const first = slot;
    const size = isVector ? 3 : (sizeAt.get(first) ?? 0);
    if (!COMPONENTS.includes(size) || first + size > words.length) return undefined;
    // Anything with a digit first is a number, if a damaged one, and is reported as such.
    const isWord = /^[a-z_]/i.test(words[first]) && parseSpelledNumber(words[first]) === undefined;
    const slots = Array.from({ length: size }, (_, component) => first + component);
    columns.push({ name, slots, isText: size === 1 && (isWord || TEXT.test(name)) });
    slot += size;
  }
  return slot === words.length ? columns : undefined;
}
