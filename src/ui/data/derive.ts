import { lackingNames, Q_CRITERION, regionOf, velocitiesOf } from '../../core/derived/applies';
import { deriveVortices } from '../../core/derived/vortex';
import { isCancellation } from '../../core/jobs/queue';
import type { Dataset } from '../../core/model/dataset';
import { dataOutput } from '../../core/project/output';
import type { Entry } from '../state/entry.svelte';
import { jobs } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';

const underWay = new WeakSet<Entry>();

/** The names of the velocities from which vorticity and Q can still be derived. */
export function derivableFrom(dataset: Dataset): string[] {
  const names = velocitiesOf(dataset).map(({ name }) => name);
  if (names.length === 0 || lackingNames(dataset).length === 0) return [];
  return typeof regionOf(dataset) === 'string' ? [] : names;
}

/** Adds vorticity and Q to an entry, and shows Q. */
export async function derive(entry: Entry, velocityName: string): Promise<void> {
  const { session } = workspace;
  const { id, original, lifetime } = entry;
  const velocity = original.variables.find(({ name }) => name === velocityName);
  const output = session.dataOf(id);
  if (!velocity || !output || underWay.has(entry)) return;
  underWay.add(entry);
  try {
    const derived = await jobs.submit({
      label: `Deriving vorticity and Q from ${velocityName}`,
      atOnce: true,
      signal: lifetime.signal,
      work: (job) => deriveVortices(job, original, velocity),
    }).result;
    if (lifetime.signal.aborted) return;
    session.setOutput(id, dataOutput(original, output, derived));
    entry.adjust({ derive: velocityName });
    const choices = entry.exploration?.choices;
    const q = choices?.scalars.find(({ name }) => name === Q_CRITERION);
    if (choices && q) choices.scalar = q;
  } catch (error) {
    if (!isCancellation(error)) messages.report('Vorticity and Q could not be derived', error);
  } finally {
    underWay.delete(entry);
  }
}
