// Links name what to open after "#", which a browser never sends to the server.

import { InputError } from '../../core/model/input-error';
import { datasetName } from '../../core/project/tree';
import type { ViewState } from '../../core/project/view-state';
import { projects } from '../project/projects.svelte';
import { importer } from '../reading/importer.svelte';
import { dialogs } from '../services/dialogs.svelte';
import { fetchedFile } from '../reading/file-sources';
import type { Entry } from '../state/entry.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import { openSample, SAMPLES } from '../welcome/samples';
import type { Sample } from '../welcome/samples';
import { queryOf, viewFrom } from './view-query';

export function sampleOf({ node }: Entry): Sample | undefined {
  const archive = node.kind === 'measurement' ? node.paths.join() : '';
  return SAMPLES.find(({ id }) =>
    ['', '-far-field', '-forces'].some((part) => archive === `${id}${part}.zip`),
  );
}

export async function copyLink(sample: Sample, entry: Entry): Promise<void> {
  // Nodes have other ids in another browser, so the link names datasets instead.
  const view = renamed(workspace.viewOf(entry), (id) => datasetOf(workspace.entryOf(id)));
  const query = new URLSearchParams([
    ['sample', sample.id],
    ['dataset', datasetOf(entry)],
    ...queryOf(view),
  ]);
  const link = `${location.origin}${location.pathname}#${query}`;
  try {
    await navigator.clipboard.writeText(link);
    const { calibrations = [], ...others } = entry.corrections;
    const details = [link];
    if (calibrations.length > 0 || Object.values(others).some(Boolean))
      details.unshift('It leaves out your corrections, such as a trim. A bundle keeps those.');
    messages.add({ kind: 'notice', title: 'The link is on the clipboard', details });
  } catch {
    await dialogs.ask({ title: 'Copy this link', value: link, action: 'Done' });
  }
}

/** Opens what the address names, if anything. The address is then cleared, so a reload carries on. */
export async function followLink(): Promise<void> {
  const query = new URLSearchParams(location.hash.slice(1));
  const [sampleId, bundle] = [query.get('sample'), query.get('bundle')];
  if (sampleId === null && bundle === null) return;
  history.replaceState(null, '', location.pathname + location.search);
  try {
    if (bundle !== null) await importer.open(fetchedFile(bundle));
    else await openLinkedSample(sampleId, query);
  } catch (error) {
    messages.report('The link could not be opened', error);
  }
}

async function openLinkedSample(id: string | null, query: URLSearchParams): Promise<void> {
  const sample = SAMPLES.find((known) => known.id === id);
  if (!sample) {
    const known = SAMPLES.map((one) => one.id).join(', ');
    throw new InputError(`There is no sample "${id}". There are: ${known}.`);
  }
  const view = viewFrom(query);
  if (!(await projects.session()).isEmpty && !(await projects.create())) return;
  await openSample(sample);

  const named = (name: string | null): Entry | undefined =>
    workspace.entries.find((entry) => datasetOf(entry) === name);
  const copied = named(query.get('dataset'));
  const entry = copied ?? workspace.active;
  if (!entry) return;
  // A copied link has the whole view. One that was typed changes only what it names.
  const rest = copied ? {} : workspace.viewOf(entry);
  workspace.show(entry);
  workspace.restore(entry, { ...rest, ...renamed(view, (name) => named(name)?.id ?? '') });
}

function datasetOf(entry: Entry | undefined): string {
  if (entry?.node.kind === 'measurement') return entry.node.dataset;
  return entry ? datasetName(workspace.session.project, entry.id) : '';
}

function renamed(view: ViewState, rename: (node: string) => string): ViewState {
  const { companions, compared, graphs } = view;
  return {
    ...view,
    ...(companions && {
      companions: companions.map((one) => ({ ...one, node: rename(one.node) })),
    }),
    ...(compared && { compared: rename(compared) }),
    ...(graphs?.datasets && { graphs: { ...graphs, datasets: graphs.datasets.map(rename) } }),
  };
}
