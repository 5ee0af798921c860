import { spawn } from 'node:child_process';
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll } from 'vitest';

/** The command line, built afresh in a folder with no node_modules, and run from that folder. */
export function useCli(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'eddyscope-test-'));
  const path = (...names: string[]) => join(folder, ...names);
  const children: ChildProcessWithoutNullStreams[] = [];

  function write(contents: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  }

  beforeAll(async () => {
    const outDir = path('dist/cli');
    await build({ configFile: 'vite.cli.config.ts', logLevel: 'error', build: { outDir } });
    write(files);
  });
  afterAll(() => {
    for (const child of children) child.kill();
    rmSync(folder, { recursive: true });
  });

  /** A string is split at its spaces. */
  function start(command: string | string[], env: Record<string, string> = {}) {
    const words = Array.isArray(command) ? command : command.split(' ');
    const options = { cwd: folder, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, [path('dist/cli/eddyscope.mjs'), ...words], options);
    children.push(child);
    return child;
  }

  const run = (...command: Parameters<typeof start>) => outcome(start(...command));
  return { path, write, start, run };
}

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
