import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { seconds } from './row';
import type { Row } from './row';

export const EDDYSCOPE = join(import.meta.dirname, '../dist/cli/eddyscope.mjs');

const POLL_MS = 10;

export interface Timing {
  seconds: number;
  /** The most memory that was resident. Undefined except on Linux. */
  peak?: number;
  stdout: string;
}

/** A size in /proc, in bytes. Undefined if there is no such thing, or the process has gone. */
export function procBytes(pid: number | undefined, file: string, key: string): number | undefined {
  try {
    const line = new RegExp(`^${key}:\\s*(\\d+) kB`, 'm');
    const [, kilobytes] = line.exec(readFileSync(`/proc/${pid}/${file}`, 'utf8')) ?? [];
    return kilobytes === undefined ? undefined : 1024 * Number(kilobytes);
  } catch {
    return undefined;
  }
}

/** Runs a command from its start to its end, and throws if it fails. */
export async function timed(
  command: string,
  args: string[],
  { cwd, env }: { cwd?: string; env?: Record<string, string> } = {},
): Promise<Timing> {
  const start = performance.now();
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].on('data', (text) => (output[name] += text));
  let peak: number | undefined;
  const watch = setInterval(
    () => (peak = procBytes(child.pid, 'status', 'VmHWM') ?? peak),
    POLL_MS,
  );
  const [code] = await once(child, 'close').finally(() => clearInterval(watch));
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output.stderr}`);
  return { seconds: (performance.now() - start) / 1000, peak, stdout: output.stdout };
}

/** The quickest of some runs, with the highest peak of any. */
export async function bestOf(runs: number, once: () => Promise<Timing>): Promise<Timing> {
  const timings: Timing[] = [];
  while (timings.length < runs) timings.push(await once());
  const [best] = timings.toSorted((a, b) => a.seconds - b.seconds);
  return { ...best, peak: best.peak && Math.max(...timings.map(({ peak = 0 }) => peak)) };
}

/** `calc` on two cores against one: it starts a worker for each that it may use. */
export async function byCores(
  calc: string[],
  resultOf = ({ stdout }: Timing): string => stdout,
): Promise<Row[]> {
  if (availableParallelism() < 2 || spawnSync('taskset', ['-c', '1', 'true']).status !== 0)
    return [];
  const on = async (cores: string): Promise<{ time: number; result: string }> => {
    const timing = await bestOf(2, () =>
      timed('taskset', ['-c', cores, process.execPath, ...calc]),
    );
    return { time: timing.seconds, result: resultOf(timing) };
  };
  const [one, two] = [await on('0'), await on('0,1')];
  if (one.result !== two.result) throw new Error('The result depends on the number of workers.');
  const peer = { name: 'one', theirs: seconds(one.time), ratio: one.time / two.time };
  return [{ work: 'The same on two cores', ours: seconds(two.time), peer }];
}

export async function withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'eddyscope-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
