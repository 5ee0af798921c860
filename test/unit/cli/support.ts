import { spawn } from 'node:child_process';
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { test } from 'vitest';

type Files = Record<string, string | Uint8Array>;

/** The command line fetches nothing, and Node would read any extra certificates at every start. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'eddyscope-test-'));

function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** The command line at `program`, run from `folder`. */
function cliIn(folder: string, program: string) {
  const path = (...names: string[]) => join(folder, ...names);
  const children: ChildProcessWithoutNullStreams[] = [];

  const write = (files: Files) => writeFiles(folder, files);
  /** Adds to the built package. */
  const install = (files: Files) => writeFiles(join(program, '../..'), files);

  /** A string is split at its spaces. */
  function start(command: string | string[], env: Record<string, string> = {}) {
    const words = Array.isArray(command) ? command : command.split(' ');
    const options = { cwd: folder, env: { ...ENVIRONMENT, ...env } };
    const child = spawn(process.execPath, [program, ...words], options);
    children.push(child);
    return child;
  }

  const run = (...command: Parameters<typeof start>) => outcome(start(...command));

  /** Returns once they have all gone, so that none is writing while its folder is removed. */
  function stop() {
    const living = children.filter(({ exitCode, signalCode }) => (exitCode ?? signalCode) === null);
    for (const child of living) child.kill('SIGKILL');
    return Promise.all(living.map((child) => once(child, 'exit')));
  }

  return { path, write, install, start, run, stop };
}

export type Cli = ReturnType<typeof cliIn>;

/**
 * Tests of the command line, built afresh in a folder with no node_modules. Each runs it from a
 * folder of its own that holds `files`, so that tests side by side cannot see each other's output.
 */
export const cliTest = (files: Files = {}) =>
  test.extend<{ program: string; cli: Cli }>({
    program: [
      // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from here.
      async ({}, use) => {
        const home = temporaryFolder();
        const outDir = join(home, 'cli');
        await build({ configFile: 'vite.cli.config.ts', logLevel: 'error', build: { outDir } });
        await use(join(outDir, 'eddyscope.mjs'));
        rmSync(home, { recursive: true });
      },
      { scope: 'file' },
    ],
    async cli({ program }, use) {
      const folder = temporaryFolder();
      const cli = cliIn(folder, program);
      cli.write(files);
      await use(cli);
      await cli.stop();
      rmSync(folder, { recursive: true });
    },
  });

export async function outcome(child: ChildProcessWithoutNullStreams) {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const [status, signal] = await once(child, 'close');
  return { ...output, status, signal };
}

export function column(table: string, name: string): number[] {
  const [header, ...rows] = table
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => parseFloat(row[header.indexOf(name)]));
}
