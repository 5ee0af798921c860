import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { progress } from './terminal';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const drafts = new Set<string>();
let watching = false;

/** Lends `use` a free name beside `target`. What has that name is removed after it, or with the process. */
export async function withDraft(
  target: string,
  use: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = join(dirname(target), `.eddyscope-${randomUUID()}.part`);
  if (!watching) watchForEnd();
  drafts.add(draft);
  try {
    await use(draft);
  } finally {
    remove(draft);
  }
}

function remove(draft: string): void {
  if (existsSync(draft)) rmSync(draft, { recursive: true });
  drafts.delete(draft);
}

function watchForEnd(): void {
  watching = true;
  const endBySignal = (signal: NodeJS.Signals): void => {
    progress.clear();
    drafts.forEach(remove);
    // With this handler gone the signal ends the process, which a shell loop needs to see.
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, endBySignal);
  process.once('exit', () => drafts.forEach(remove));
}
