import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import { messageOf } from '../../core/jobs/log';
import { isCancellation } from '../../core/jobs/queue';
import { namedSettings } from '../../core/project/brief-settings';
import { needsOf } from '../../core/project/needs';
import { isJobNode } from '../../core/project/nodes';
import type { DataNode, JobNode, ProjectNode } from '../../core/project/nodes';
import type { Standing } from '../../core/project/standing';
import { allNodes, fullName } from '../../core/project/tree';
import { jobs, pool } from '../services/jobs.svelte';
import type { Ticket } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { downloadExport } from './downloads';
import type { Session } from './session.svelte';

export type Status = Standing['status'] | 'queued' | 'held' | 'running' | 'failed';

interface Order {
  ticket: Ticket;
  /** The settings and files that it was queued for. */
  basis: string;
  /** The nodes whose outputs it has begun to read. */
  reads?: DataNode[];
}

const VERBS = { measurement: 'Read', calculation: 'Calculate', export: 'Export' };

/** Turns a project's nodes into jobs, each after its inputs. */
export class Runner {
  /** Every unfinished job that works for this project, including drops being read. */
  readonly tickets = new SvelteSet<Ticket>();
  readonly #orders = new SvelteMap<string, Order>();
  readonly #failures = new SvelteMap<string, { basis: string; message: string }>();

  constructor(private readonly session: Session) {}

  /** The ids of the nodes that have unfinished jobs. */
  get unfinished(): string[] {
    return [...this.#orders.keys()];
  }

  ticketOf({ id }: ProjectNode): Ticket | undefined {
    return this.#orders.get(id)?.ticket;
  }

  /** Why its last run failed, until its settings or files are changed. */
  failureOf({ id }: ProjectNode): string | undefined {
    const failure = this.#failures.get(id);
    return failure?.basis === this.#basisOf(id) ? failure.message : undefined;
  }

  statusOf(node: ProjectNode): Status {
    const state = this.ticketOf(node)?.state;
    if (state === 'queued' || state === 'held' || state === 'running') return state;
    if (this.failureOf(node) !== undefined) return 'failed';
    return this.session.standings.get(node.id)?.status ?? 'not run';
  }

  canStart(node: ProjectNode): node is JobNode {
    const { runnable = false } = this.session.standings.get(node.id) ?? {};
    return isJobNode(node) && runnable && !this.#orders.has(node.id);
  }

  /** Those of the nodes that could be run, and have no output that is up to date. */
  missing(nodes = allNodes(this.session.project)): ProjectNode[] {
    return nodes.filter((node) => this.canStart(node) && !this.#isDone(node.id));
  }

  startMissing(nodes?: ProjectNode[]): void {
    for (const node of this.missing(nodes)) this.start(node);
  }

  /** Queues a node, after whatever it needs. It runs even if it is up to date. */
  start(node: ProjectNode): Ticket | undefined {
    if (!this.canStart(node)) return this.ticketOf(node);
    const { session } = this;
    const needs = needsOf(session.project).get(node.id);
    const inputs = needs && !needs.fault ? needs.inputs : [];
    const after = inputs.flatMap(
      (input) => (this.#isDone(input.id) ? this.ticketOf(input) : this.start(input)) ?? [],
    );
    const basis = this.#basisOf(node.id);
    const name = fullName(session.project, node.id);

    const ticket = jobs.submit({
      label: `${VERBS[node.kind]} ${name}`,
      details: [`Project: ${session.project.name}`, ...fileLines(node)],
      request:
        node.kind === 'calculation'
          ? { function: node.function, settings: namedSettings(session.project, node) }
          : undefined,
      after,
      work: async (job, own) => {
        const { produce } = await import('./produce');
        order.reads = inputs;
        const output = await produce(job, own, session, node);
        // A job that was stopped at the last moment must leave nothing either.
        if (own.signal.aborted) return pool.storage.remove(output.group);
        session.setOutput(node.id, output);
        if (output.kind === 'file') await downloadExport(node.name, output);
      },
    });
    const order: Order = { ticket, basis };
    this.#orders.set(node.id, order);
    this.#failures.delete(node.id);
    const failed = `${name} failed`;
    for (const shown of messages.list) if (shown.title === failed) messages.dismiss(shown);
    this.track(ticket);
    void ticket.result
      .catch((error: unknown) => {
        if (isCancellation(error)) return;
        const message = messageOf(error);
        this.#failures.set(node.id, { basis, message });
        messages.report(failed, error);
      })
      .finally(() => this.#orders.get(node.id) === order && this.#orders.delete(node.id));
    return ticket;
  }

  /** Keeps the project alive until a job has ended, even if the user closes it. */
  track(ticket: Ticket): void {
    const forget = (): boolean => this.tickets.delete(ticket);
    this.tickets.add(ticket);
    ticket.result.then(forget, forget);
  }

  /** Cancels the jobs of nodes that have been removed, changed or given other files since. */
  stopOutdated(): void {
    for (const [id, { basis }] of this.#orders) if (this.#basisOf(id) !== basis) this.#stop(id);
  }

  /** Cancels the jobs that are in the middle of reading an output that is about to go. */
  stopReadersOf(source: string): void {
    for (const [id, { reads }] of this.#orders)
      if (reads?.some((input) => input.id === source)) this.#stop(id);
  }

  #stop(id: string): void {
    this.#orders.get(id)?.ticket.cancel();
    this.#orders.delete(id);
  }

  #basisOf(id: string): string {
    const standing = this.session.standings.get(id);
    return `${standing?.signature} ${standing?.fingerprint}`;
  }

  #isDone(id: string): boolean {
    return this.session.standings.get(id)?.status === 'done';
  }
}

function fileLines(node: JobNode): string[] {
  if (node.kind === 'measurement') return [`Files: ${node.paths.join(', ')}`];
  return node.kind === 'export' ? [`Format: ${node.format}`] : [];
}
