// Fortran namelists, as far as lists of one dimension go.

import { fileError } from '../../model/input-error';

interface Value {
  text: string;
  line: number;
}

/** By group and then key, both in lower case; and then by index, from 1. */
export type Namelist = Map<string, Map<string, Map<number, Value>>>;

const MOST_INDEX = 20_000;
const GROUP = /^[ \t]*[&$](?!end\b)([a-z]\w*)/gim;
const TOKEN = new RegExp(
  [
    String.raw`\s+|!.*`,
    String.raw`(?<end>/|[&$]end\b|\$(?!\w))`,
    String.raw`(?<key>[a-z]\w*)\s*(?:\(\s*(?<index>\d*)\s*(?::\s*\d*\s*)?\)\s*)?=`,
    String.raw`(?<comma>[,;])`,
    String.raw`(?<skipped>\d+)\*(?=[\s,;/])`,
    String.raw`(?:(?<repeat>\d+)\*)?(?:'(?<single>(?:[^']|'')*)'|"(?<double>(?:[^"]|"")*)"|(?<bare>[^\s,;/!=&$'"*()]+))`,
  ].join('|'),
  'iy',
);

/** Text between groups is ignored, as Fortran does. A later value replaces an earlier one. */
export function parseNamelist(text: string, path: string): Namelist {
  const namelist: Namelist = new Map();
  let [at, line] = [0, 1];
  function advance(to: number): void {
    line += text.slice(at, to).match(/\r\n?|\n/g)?.length ?? 0;
    at = to;
  }
  function fault(cause: string): Error {
    return fileError(path, cause, 'Correct the namelist.', `line ${line}`);
  }

  function readGroup(name: string, keys: Map<string, Map<number, Value>>): void {
    let list: Map<number, Value> | undefined;
    let [index, isAfterValue] = [1, false];
    for (;;) {
      if (at >= text.length || (text[at] === '&' && !/^&end\b/i.test(text.slice(at, at + 5))))
        throw fault(`The group &${name} is not closed by / or &end.`);
      TOKEN.lastIndex = at;
      const token = TOKEN.exec(text);
      if (!token) throw fault(`"${/.{0,30}/.exec(text.slice(at))?.[0]}" is not understood.`);
      const { groups = {} } = token;
      const { end, key, comma, skipped, repeat, single, double, bare } = groups;
      const value = single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? bare;
      if (key) {
        list = keys.get(key.toLowerCase()) ?? new Map();
        keys.set(key.toLowerCase(), list);
        [index, isAfterValue] = [Number(groups.index || 1), false];
      } else if (comma) {
        if (!isAfterValue) index++;
        isAfterValue = false;
      } else if (skipped || value !== undefined) {
        const count = Number(skipped ?? repeat ?? 1);
        if (!list) throw fault(`"${token[0].slice(0, 30)}" has no key and = before it.`);
        if (index < 1 || index + count - 1 > MOST_INDEX)
          throw fault(`Indices run from 1 to ${MOST_INDEX}.`);
        for (let copy = 0; copy < count && !skipped; copy++)
          list.set(index + copy, { text: value.trim(), line });
        [index, isAfterValue] = [index + count, true];
      }
      advance(at + token[0].length);
      if (end) return;
    }
  }

  for (;;) {
    GROUP.lastIndex = at;
    const opening = GROUP.exec(text);
    if (!opening) return namelist;
    advance(opening.index + opening[0].length);
    const name = opening[1].toLowerCase();
    const keys = namelist.get(name) ?? new Map();
    namelist.set(name, keys);
    readGroup(opening[1], keys);
  }
}
