// Running the manual's commands would take over a minute, so they are checked against the parser.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments';
import { CALC_FLAGS } from '../../src/cli/calc-flags';
import { functionHelp } from '../../src/cli/calc-help';
import { RUN_USAGE, USAGE } from '../../src/cli/usage';
import { calculationNamed } from '../../src/core/analysis/registry';
import { readProject } from '../../src/core/project/file';

const MANUAL = readdirSync('docs').filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'public/samples/README.md', ...MANUAL.map((name) => `docs/${name}`)];

const read = (path: string): string => readFileSync(path, 'utf8');
const prose = (path: string): string => read(path).replace(/^```.*?^```/gms, '');
const flagsIn = (text: string): string[] => text.match(/(?<![\w-])--[a-z][a-z\d-]*/g) ?? [];

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, captured]) => captured);
}

function blocks(path: string, language: string): string[] {
  return captures(read(path), new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'));
}

/** As GitHub makes them from the headings. */
function anchors(path: string): string[] {
  return captures(prose(path), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The words after `calc` in each example. */
function calcExamples(path: string): string[][] {
  const script = blocks(path, 'sh').join('').replaceAll('\\\n', ' ');
  return captures(script, /eddyscope(?:\.mjs)? calc ([^|#\n]*)/g).map(
    (line) => line.match(/"[^"]*"|\S+/g) ?? [],
  );
}

it("the README's table lists every page", () => {
  const listed = captures(read('README.md'), /^\| \[.*?\]\(docs\/(.*?)\)/gm);
  expect(listed.toSorted()).toEqual(MANUAL.toSorted());
});

describe.each(PAGES)('%s', (page) => {
  it('links to files and headings that exist', () => {
    const broken = captures(prose(page), /\]\((?!\w+:)(.*?)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor !== undefined && !anchors(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  it('names flags that exist', () => {
    const known = new Set(flagsIn(USAGE + RUN_USAGE));
    for (const [flag, kind] of CALC_FLAGS) {
      known.add(flag);
      if (kind === 'switch') known.add(flag.replace('--', '--no-'));
    }
    const lessOtherTools = read(page).replace(/(^|`)(npm|npx|git) [^`\n]*/gm, '');
    expect(flagsIn(lessOtherTools).filter((flag) => !known.has(flag))).toEqual([]);
  });

  it('has examples that fit their functions, and projects that open', () => {
    for (const words of calcExamples(page)) {
      const { flags } = parseArguments(words, CALC_FLAGS);
      const help = functionHelp(calculationNamed(flags.get('--function') ?? ''));
      expect(flagsIn(help), words.join(' ')).toEqual(expect.arrayContaining([...flags.keys()]));
    }
    for (const json of blocks(page, 'json')) {
      if (json.includes('"eddyscope-project"')) readProject(json, page);
    }
  });
});
