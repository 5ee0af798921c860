import { randomUUID } from 'node:crypto';
import { accessSync, closeSync, constants, openSync } from 'node:fs';
import { realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { EXPORTERS } from '../core/export';
import type { Exporter } from '../core/export';
import type { Sink } from '../core/export/stream';
import { InputError } from '../core/model/input-error';
import { progress, systemError } from './terminal';
import { writeFully } from './whole-io';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const EXTENSIONS = EXPORTERS.map(({ extension }) => `.${extension}`).join(' or ');

/** By the extension of the file; CSV where there is no file. */
export function exporterFor(path: string | undefined): Exporter {
  const wanted = path === undefined ? 'csv' : extname(path).slice(1).toLowerCase();
  const exporter = EXPORTERS.find(({ extension }) => extension === wanted);
  if (exporter) return exporter;
  throw new InputError(`--out needs a name that ends in ${EXTENSIONS}, not "${path}".`);
}

/**
 * Lets `fill` write a draft beside `path`, and gives it that name once it is whole. A path that
 * cannot be written is refused before `fill` is called.
 */
export async function replaceFile(
  path: string,
  fill: (sink: Sink) => Promise<void>,
): Promise<void> {
  function attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw systemError(path, 'written', error);
    }
  }

  const { target, mode } = attempt(() => inspectTarget(path));
  const draft = join(dirname(target), `.eddyscope-${randomUUID()}.part`);
  const removeDraft = (): void => rmSync(draft, { force: true });
  const endBySignal = (signal: NodeJS.Signals): void => {
    progress.clear();
    removeDraft();
    // With this handler gone the signal ends the process, which a shell loop needs to see.
    process.kill(process.pid, signal);
  };

  for (const signal of ENDING_SIGNALS) process.once(signal, endBySignal);
  const descriptor = attempt(() => openSync(draft, 'wx', mode));
  process.once('exit', removeDraft);
  let size = 0;
  await fill(async (bytes) => {
    attempt(() => writeFully(descriptor, bytes, size));
    size += bytes.length;
  });
  attempt(() => {
    closeSync(descriptor);
    renameSync(draft, target);
  });
}

/** An existing file keeps its permissions, and a link to it stays a link. */
function inspectTarget(path: string): { target: string; mode?: number } {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (/[\\/]$/.test(path) || existing?.isFile() === false) throw new Error('it is not a file');
  if (!existing) return { target: path };
  accessSync(path, constants.W_OK);
  return { target: realpathSync(path), mode: existing.mode };
}
