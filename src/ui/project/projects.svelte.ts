import { InputError } from '../../core/model/input-error';
import type { Project } from '../../core/project/nodes';
import { updates } from '../install/updates.svelte';
import { dialogs } from '../services/dialogs.svelte';
import { jobs } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import { shelf, storage } from '../storage/storage.svelte';
import { Autosave, loadSession } from './autosave.svelte';
import { lastProject, noteProject } from './last-project';
import { Session } from '../session/session.svelte';

/** After a reload, the page before this one may hold its project for a moment. */
const HANDOVER_MS = 2000;

/** The project on screen, and the closed ones whose jobs are still going. */
class Projects {
  current = $state.raw<Autosave | null>(null);
  readonly #closed = new Set<Autosave>();
  /** Opening and closing take turns, since each has to wait for the shelf. */
  #turn: Promise<unknown> = Promise.resolve();

  /** Until it is known whether there is a project to bring back. */
  get isStarting(): boolean {
    return this.current === null;
  }

  /** Whether closing the tab now would lose a change to the project on screen. */
  get isUnsaved(): boolean {
    const status = this.current?.status;
    return (status === 'saving' || status === 'failed') && !workspace.session.isEmpty;
  }

  /** The session on screen, once whatever is being opened is there. */
  async session(): Promise<Session> {
    await this.#turn;
    return workspace.session;
  }

  /** Brings back the project that was last open, unless another tab has it. */
  start(): Promise<void> {
    storage.open = (id) => void this.reopen(id);
    storage.freeHere = (id) => this.#freeOutputs(id);
    storage.saveAgain = () => void this.flush();
    updates.beforeReload = async () => {
      await this.flush();
      if (this.isUnsaved) throw new InputError('Save the project or a bundle, and then reload.');
    };
    $effect.root(() => {
      $effect(() => void (storage.status = this.current?.status ?? 'idle'));
      $effect(() => void (jobs.log.project = workspace.session.project.name));
      const hasWork = $derived(!workspace.session.isEmpty);
      $effect(() => {
        if (this.current && hasWork) void noteProject(this.current.locker.id, true);
      });
    });
    return this.#inTurn(async () => {
      const last = await lastProject();
      if (!last || !(await this.#load(last.id, last.isOwn ? HANDOVER_MS : 0)))
        await this.#show(new Autosave(new Session(), await shelf.claim()), false);
    });
  }

  /** Closes the project on screen, for a new one or one from a file. Null if the user holds back. */
  create(project?: Project): Promise<Session | null> {
    return this.#inTurn(async () => {
      if (!(await this.#mayClose())) return null;
      const session = new Session(project);
      await this.#show(new Autosave(session, await shelf.claim()), true);
      return session;
    });
  }

  reopen(id: string): Promise<unknown> {
    return this.#inTurn(async () => {
      if (id === this.current?.locker.id || !(await this.#mayClose())) return;
      const working = [...this.#closed].find(({ locker }) => locker.id === id);
      return working ? this.#show(working, true) : this.#load(id, 0);
    });
  }

  async flush(): Promise<void> {
    await Promise.all([this.current, ...this.#closed].map((open) => open?.flush()));
  }

  async #mayClose(): Promise<boolean> {
    if (this.current?.status !== 'failed' || workspace.session.isEmpty) return true;
    return dialogs.confirm({
      title: `Close ${workspace.session.project.name} without saving?`,
      text: 'The browser could not store all of it. To keep it, cancel and share it as a bundle.',
      action: 'Close it',
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async #load(id: string, waitMs: number): Promise<boolean> {
    const locker = await shelf.claim(id, waitMs);
    if (!locker) {
      const details = ['A project is open in one tab at a time, so that neither spoils the other.'];
      messages.add({ kind: 'notice', title: 'That project is open in another tab', details });
      return false;
    }
    const session = await loadSession(locker).catch((error: unknown) => {
      messages.report('The stored project could not be opened', error);
    });
    if (session) await this.#show(new Autosave(session, locker), true);
    else locker.release();
    return Boolean(session);
  }

  async #show(open: Autosave, forNewTabs: boolean): Promise<void> {
    const before = this.current;
    this.#closed.delete(open);
    this.current = open;
    workspace.open(open.session);
    if (before) void this.#retire(before);
    await noteProject(open.locker.id, forNewTabs);
  }

  /** Lets a closed project's jobs end and saves what they made, unless it is opened again first. */
  async #retire(open: Autosave): Promise<void> {
    const { session, locker } = open;
    this.#closed.add(open);
    while (session.runner.tickets.size > 0)
      await Promise.allSettled([...session.runner.tickets].map(({ result }) => result));
    await open.flush();
    await this.#inTurn(async () => {
      if (session.runner.tickets.size > 0 || !this.#closed.delete(open)) return;
      session.freeRemoved(0);
      await open.stop();
      session.dispose();
      if (session.isEmpty) await shelf.remove(locker.id).catch(() => undefined);
    });
  }

  #freeOutputs(id: string): void {
    const open = [this.current, ...this.#closed].find((one) => one?.locker.id === id);
    for (const node of [...(open?.session.outputs.keys() ?? [])])
      open?.session.setOutput(node, null);
  }
}

export const projects = new Projects();
