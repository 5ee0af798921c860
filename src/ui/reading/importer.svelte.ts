import type { Hints } from '../../core/formats/format';
import type { FileHandle } from '../../core/import/file-handle';
import { importFiles } from '../../core/import/import-files';
import { storedBytes } from '../../core/import/summary';
import type { ReadChoice, Summary } from '../../core/import/summary';
import { isCancellation } from '../../core/jobs/queue';
import type { Dataset } from '../../core/model/dataset';
import { InputError } from '../../core/model/input-error';
import type { Entry } from '../state/entry.svelte';
import { jobs, pool } from '../state/jobs.svelte';
import type { Ticket } from '../state/jobs.svelte';
import { messages } from '../state/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import { announce } from './announce';

/** Gathers the files to open, which for a large folder or a download takes time of its own. */
export type FileSource = (signal: AbortSignal) => Promise<FileHandle[]>;

/** An import that waits for the user to say what to read. */
export interface Proposal {
  found: Summary[];
  accept(choices: (ReadChoice | null)[]): void;
  cancel(): void;
}

/** Less than this is read in a few seconds, which is quicker than being asked. */
const LARGE_BYTES = 5e8;

class Importer {
  proposals = $state.raw<Proposal[]>([]);

  /** Shows the first dataset as soon as it is whole, after `prepare` has had its say. Returns them all. */
  async open(source: FileSource, prepare?: (first: Entry) => void): Promise<Entry[]> {
    const opened: Entry[] = [];

    messages.clear();
    try {
      const report = await jobs.submit({
        label: 'Looking through the files',
        atOnce: true,
        work: async (job, ticket) => {
          const handles = await source(ticket.signal);
          return importFiles(job, handles, {
            choose: (found) => this.#choose(found, ticket),
            onStart: (name) => void (ticket.label = `Reading ${name}`),
            onDataset(dataset, choice) {
              const entry = workspace.add(dataset, {
                handles,
                name: dataset.name,
                hints: {},
                choice,
              });
              // Geometry dropped beside open data is meant to be seen around it.
              if (
                opened.push(entry) > 1 ||
                (entry.isGeometry && workspace.active?.dataset.points.mesh)
              )
                return;
              workspace.show(entry);
              prepare?.(entry);
            },
          });
        },
      }).result;
      announce(
        report,
        opened.map((entry) => entry.dataset),
      );
    } catch (error) {
      if (!isCancellation(error)) messages.report('The files could not be opened', error);
    }
    return opened;
  }

  /** Reads an entry's files again in another way. If that fails, the entry stays as it is. */
  async reread(entry: Entry, change: { hints?: Hints; stretch?: number }): Promise<void> {
    const before = entry.reading;
    if (!before) return;
    const { handles, name } = before;
    const hints = change.hints ?? before.hints;
    const choice = { ...before.choice, stretch: change.stretch };
    // A table is one file, and what is said of its columns must not reach the files beside it.
    const own = handles.filter(({ path }) => path === entry.original.path);
    const alone = change.hints !== undefined && own.length > 0;
    const read: Dataset[] = [];

    messages.clear();
    try {
      const { failures } = await jobs.submit({
        label: `Reading ${name} again`,
        atOnce: true,
        signal: entry.lifetime.signal,
        work: (job) =>
          importFiles(job, alone ? own : handles, {
            hints,
            choose: (found) =>
              found.map((summary) => (alone || summary.name === name ? choice : null)),
            onDataset: (dataset) => read.push(dataset),
          }),
      }).result;
      if (read.length === 0)
        throw new InputError(failures.join(' ') || 'It is no longer among the files.');
      entry.replace(read[0], { handles: alone ? own : handles, name: read[0].name, hints, choice });
      read.shift();
    } catch (error) {
      if (!isCancellation(error)) messages.report(`${name} could not be read that way`, error);
    }
    for (const unused of read) void pool.storage.remove(unused.group);
  }

  #choose(found: Summary[], ticket: Ticket): Promise<(ReadChoice | null)[]> {
    const bytes = found.reduce((sum, summary) => sum + storedBytes(summary), 0);
    if (bytes < LARGE_BYTES) return Promise.resolve(found.map(() => ({})));
    ticket.label = 'Waiting for your choice';
    return new Promise((resolve, reject) => {
      const withdraw = (): void =>
        void (this.proposals = this.proposals.filter((open) => open !== proposal));
      const proposal: Proposal = {
        found,
        accept(choices) {
          withdraw();
          resolve(choices);
        },
        cancel: ticket.cancel,
      };
      ticket.signal.addEventListener('abort', () => {
        withdraw();
        reject(ticket.signal.reason);
      });
      this.proposals = [...this.proposals, proposal];
    });
  }
}

export const importer = new Importer();
