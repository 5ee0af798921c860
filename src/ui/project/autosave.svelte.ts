import { untrack } from 'svelte';
import * as v from 'valibot';
import { readProject, versionFor, writeProject } from '../../core/project/file';
import { findNode } from '../../core/project/tree';
import type { Locker, Snapshot } from '../../workers/shelf';
import { messages } from '../services/messages.svelte';
import { Session, UNTITLED } from '../session/session.svelte';

/** Long enough to gather the changes of a drag, and too short to be missed after a crash. */
const DELAY_MS = 200;

const NOT_SAVED = 'Not all of your work is saved';

const EXTRAS = v.fallback(
  v.object({
    unfinished: v.array(v.string()),
    fingerprints: v.optional(v.record(v.string(), v.string())),
  }),
  { unfinished: [] },
);

/** Keeps a session in its locker as it changes. */
export class Autosave {
  status = $state<'idle' | 'saving' | 'saved' | 'failed'>('idle');
  #timer: ReturnType<typeof setTimeout> | undefined;
  #saves = 0;
  /** An empty project is not worth a place on the shelf, unless it has to replace one. */
  #stored: boolean;
  #complaint = '';
  readonly #stop: () => void;

  constructor(
    readonly session: Session,
    readonly locker: Locker,
  ) {
    this.#stored = !session.isEmpty;
    this.#stop = $effect.root(() => {
      $effect(() => {
        void [
          session.document,
          [...session.outputs],
          session.fingerprints,
          session.runner.unfinished,
        ];
        untrack(() => this.#schedule());
      });
    });
  }

  /** Saves at once. It never rejects: a failure is shown, and leaves `status` at "failed". */
  async flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#stored) return;
    const save = ++this.#saves;
    let outcome: 'saved' | 'failed' = 'saved';
    try {
      await this.locker.save(this.#snapshot());
      this.#complaint = '';
      withdrawComplaint();
    } catch (error) {
      outcome = 'failed';
      // Every later change fails for the same reason, which needs saying only once.
      if (String(error) !== this.#complaint) {
        withdrawComplaint();
        messages.report(NOT_SAVED, error);
      }
      this.#complaint = String(error);
    }
    if (save === this.#saves && this.#timer === undefined) this.status = outcome;
  }

  async stop(): Promise<void> {
    this.#stop();
    await this.flush();
    this.locker.release();
  }

  #schedule(): void {
    this.#stored ||= !this.session.isEmpty;
    if (!this.#stored) return;
    if (this.status !== 'failed') this.status = 'saving';
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  #snapshot(): Snapshot {
    const { document, outputs, runner, fingerprints } = this.session;
    const first = document.roots.at(0);
    return {
      name: document.name === UNTITLED && first ? `${UNTITLED} (${first.name})` : document.name,
      project: writeProject(document),
      version: versionFor(document),
      // eslint-disable-next-line svelte/prefer-svelte-reactivity -- a copy that never changes
      outputs: new Map(outputs),
      screen: { unfinished: runner.unfinished, fingerprints },
    };
  }
}

function withdrawComplaint(): void {
  for (const shown of messages.list) if (shown.title === NOT_SAVED) messages.dismiss(shown);
}

/** The session that a locker holds, if any. It offers to resume the jobs that were cut off. */
export async function loadSession(locker: Locker): Promise<Session | null> {
  const stored = await locker.load();
  if (!stored) return null;
  const { snapshot, lost } = stored;
  const session = new Session(readProject(snapshot.project, snapshot.name));
  for (const [id, output] of snapshot.outputs) session.setOutput(id, output);
  session.freeRemoved();
  const { unfinished, fingerprints } = v.parse(EXTRAS, snapshot.screen);
  session.recallFiles(fingerprints);

  const gone = lost.flatMap((id) => findNode(session.project, id)?.name ?? []);
  if (gone.length > 0) {
    const details = [
      `The browser no longer holds ${gone.join(', ')}. Drop the files, and run again.`,
    ];
    messages.add({ kind: 'fault', title: 'Some stored data has gone', details });
  }
  offerToResume(session, unfinished);
  return session;
}

function offerToResume({ project, runner }: Session, ids: string[]): void {
  const nodes = ids.flatMap((id) => findNode(project, id) ?? []);
  if (nodes.length === 0) return;
  const details = nodes.map((node) =>
    runner.canStart(node) ? node.name : `${node.name} needs its files to be dropped again.`,
  );
  const resume = (): void => nodes.forEach((node) => runner.start(node));
  messages.add({
    kind: 'notice',
    title: nodes.length === 1 ? '1 job was unfinished' : `${nodes.length} jobs were unfinished`,
    details,
    action: nodes.some((node) => runner.canStart(node))
      ? { label: 'Resume', run: resume }
      : undefined,
  });
}
