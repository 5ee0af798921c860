import type { FileHandle } from '../../core/import/file-handle';
import type { CountPoints } from '../../core/import/import-files';
import { storedBytes, workingBytes } from '../../core/import/summary';
import type { ReadChoice, Summary } from '../../core/import/summary';
import { isCancellation } from '../../core/jobs/queue';
import type { Dataset } from '../../core/model/dataset';
import { mayHoldProject } from '../../core/project/bundle/may-hold-project';
import type { MeasurementNode } from '../../core/project/nodes';
import { findNode } from '../../core/project/tree';
import type { Pose } from '../../viz/scene';
import { add } from '../project/editing';
import { projects } from '../project/projects.svelte';
import { feedWaiting } from '../project/relink';
import type { Session } from '../session/session.svelte';
import { arrival } from '../state/arrival.svelte';
import { jobs, pool } from '../services/jobs.svelte';
import type { Ticket } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import { announce } from './announce';
import { addMeasurement, alreadyRead } from './measurements';
import { neededBytes } from './space';

/** Gathers the files to open, which for a large folder or a download takes time of its own. */
export type FileSource = (signal: AbortSignal) => Promise<FileHandle[]>;

/** An import that waits for the user to say what to read. */
export interface Proposal {
  found: Summary[];
  /** In bytes. If it is enough for everything, there may be more. */
  room: number;
  count: CountPoints;
  accept(choices: (ReadChoice | null)[]): void;
  cancel(): void;
}

/** What is on show while the first dataset of an empty project is read. */
export interface Preview {
  dataset: Dataset;
  ticket: Ticket;
  /** Where the user has turned the camera meanwhile. */
  pose?: Pose | null;
}

/** Less than this is read in a few seconds, which is quicker than being asked. */
const LARGE_BYTES = 5e8;

class Importer {
  proposals = $state.raw<Proposal[]>([]);
  preview = $state.raw<Preview | null>(null);

  /**
   * Opens a drop: the project in it, or the files that this project waits for, or else new
   * measurements. Returns those, and shows the first as soon as it is whole, after `prepare`.
   */
  async open(
    source: FileSource,
    prepare?: (first: MeasurementNode) => void,
  ): Promise<MeasurementNode[]> {
    messages.clear();
    arrival.isExpected = true;
    try {
      const drop = await jobs.submit({
        label: 'Gathering the files',
        fleeting: true,
        atOnce: true,
        work: (_, { signal }) => source(signal),
      }).result;
      if (mayHoldProject(drop)) {
        const { openProject } = await import('../project/open-project');
        if (await openProject(drop)) return [];
      }
      const session = await projects.session();
      const rest = feedWaiting(session, drop);
      return rest.length > 0 || drop.length === 0 ? await this.#read(session, rest, prepare) : [];
    } catch (error) {
      if (!isCancellation(error)) messages.report('The files could not be opened', error);
      return [];
    }
  }

  async #read(
    session: Session,
    drop: FileHandle[],
    prepare?: (first: MeasurementNode) => void,
  ): Promise<MeasurementNode[]> {
    const nodes: MeasurementNode[] = [];
    const datasets: Dataset[] = [];
    let found: Summary[] = [];

    function arrive(node: MeasurementNode, dataset: Dataset): void {
      datasets.push(dataset);
      // Geometry dropped beside open data is meant to be seen around it.
      const isContext = dataset.variables.length === 0 && workspace.active?.dataset.points.mesh;
      if (nodes.push(node) > 1 || isContext) return;
      prepare?.(node);
      session.select(node.id);
    }

    const ticket = jobs.submit({
      label: 'Looking through the files',
      atOnce: true,
      work: async (job, own) =>
        (await import('../../core/import/import-files')).importFiles(job, drop, {
          choose: async (summaries, count) => {
            found = summaries.filter((summary) => {
              const known = alreadyRead(session, summary, drop);
              if (known) arrive(known.node, known.dataset);
              return !known;
            });
            const choices = await this.#choose(found, count, own);
            return summaries.map((summary) => choices[found.indexOf(summary)] ?? null);
          },
          onStart: (name) => void (own.label = `Reading ${name}`),
          onPreview: session.isEmpty
            ? (dataset) => (this.preview = dataset && { dataset, ticket: own })
            : undefined,
          onDataset: (dataset, choice) => {
            const [summary] = found.filter(({ name }) => name === dataset.name);
            const node = addMeasurement(session, { summary, choice, dataset }, drop);
            arrive(node, dataset);
            if (dataset.suggested) void runSuggested(session, node, dataset);
            const pose = this.preview?.pose;
            if (pose) workspace.active?.display.moveCamera(pose);
          },
        }),
    });
    session.runner.track(ticket);
    announce(await ticket.result, datasets);
    if (datasets.length > 1) ticket.label = `Reading ${datasets.length} datasets`;
    return nodes;
  }

  async #choose(
    found: Summary[],
    count: CountPoints,
    ticket: Ticket,
  ): Promise<(ReadChoice | null)[]> {
    const sizes = found.map((one) => ({ stored: storedBytes(one), working: workingBytes(one) }));
    const need = neededBytes(sizes);
    const room = await pool.storage.room(need);
    const isSmall = sizes.reduce((sum, { stored }) => sum + stored, 0) < LARGE_BYTES;
    if (isSmall && need <= room) return found.map(() => ({}));
    ticket.signal.throwIfAborted();
    ticket.label = 'Waiting for your choice';
    return new Promise((resolve, reject) => {
      const withdraw = (): void =>
        void (this.proposals = this.proposals.filter((open) => open !== proposal));
      const proposal: Proposal = {
        found,
        room,
        count,
        accept(choices) {
          withdraw();
          resolve(choices);
        },
        cancel: () => ticket.cancel(),
      };
      ticket.signal.addEventListener('abort', () => {
        withdraw();
        reject(ticket.signal.reason);
      });
      this.proposals = [...this.proposals, proposal];
    });
  }
}

async function runSuggested(
  session: Session,
  { id }: MeasurementNode,
  dataset: Dataset,
): Promise<void> {
  const { suggestedNodes } = await import('./suggested');
  for (const node of suggestedNodes(dataset)) {
    const parent = findNode(session.project, id);
    if (parent?.kind === 'measurement') session.runner.start(add(session, node, parent));
  }
}

export const importer = new Importer();
