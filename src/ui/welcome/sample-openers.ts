// What each sample reads or calculates, and the views that it opens on.

import type { ViewState } from '../../core/project/view-state';
import type { Chain } from '../calculate/calculations';
import { projects } from '../project/projects.svelte';
import { runChain } from '../calculate/run-chain';
import { importer } from '../reading/importer.svelte';
import type { FileSource } from '../reading/importer.svelte';
import { fetchedFile } from '../reading/file-sources';
import { applyLook, applyView } from '../state/apply-view';
import type { Entry } from '../state/entry.svelte';
import { STRUCTURES } from '../state/look.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Sample } from './samples';

const IN_MOTION: ViewState = { view: 'filtered', playing: true, settled: ['start-up'] };
/** Only the whole record has bins fine enough for the band of its tone. */
const CYLINDER_FRAMES = 139;
const FROM_AHEAD: NonNullable<ViewState['camera']> = {
  target: [0, 0, 0],
  orientation: [0.5864, 0.3954, 0.3954, 0.5864],
  distance: 4.9,
};

/** The archives' datasets by name. The first is on the stage, in this view. */
async function read(ids: string[], view: ViewState): Promise<Record<string, Entry | undefined>> {
  const files: FileSource = async (signal) =>
    (await Promise.all(ids.map((id) => fetchedFile(`samples/${id}.zip`)(signal)))).flat();
  const nodes = await importer.open(files, (first) => {
    const entry = workspace.entryOf(first.id);
    if (entry) workspace.restore(entry, { ...IN_MOTION, ...view });
  });
  if (nodes.length > 1) messages.clear();
  return Object.fromEntries(nodes.map((node) => [node.dataset, workspace.entryOf(node.id)]));
}

/** Each result, before those that are made from it; none if any was not made. */
async function calculate(chain: Chain, parent?: Entry): Promise<Entry[]> {
  const nodes = await runChain(await projects.session(), chain, parent?.node);
  return nodes?.flatMap(({ id }) => workspace.entryOf(id) ?? []) ?? [];
}

async function mirror(): Promise<void> {
  const { walls, wake } = await read(['mirror'], {
    band: [33, 46],
    pins: [{ point: 0, at: [0.2437, -0.1063, 0] }],
    density: 1.2,
    references: { length: 0.2, speed: 39 },
  });
  if (!walls || !wake) return;
  applyLook(wake.look, STRUCTURES);
  wake.settled.add('start-up');
  workspace.pair(walls, wake, true);
}

async function cylinder(): Promise<void> {
  const aside: ViewState = {
    band: [561, 707],
    width: CYLINDER_FRAMES,
    pins: [{ point: 0, at: [0, 1, 0] }],
  };
  const references = { length: 0.02, speed: 68.64, density: 1.2039, pressure: 101325 };
  const { wall, microphones } = await read(['cylinder', 'cylinder-far-field', 'cylinder-forces'], {
    ...aside,
    references,
  });
  if (!wall || !microphones) return;
  const tone: ViewState = { ...aside, settled: ['start-up'] };
  applyView(wall, { ...tone, references });
  applyView(microphones, {
    ...tone,
    width: microphones.dataset.time.frames,
    graphs: { kinds: [[1, 'directivity']] },
  });
  const settings = {
    mach: '0.2,0,0',
    soundSpeed: '343.26',
    dimensions: '2',
    layoutRadius: '1',
    observerCount: '72',
    firstAngle: '1',
  };
  const [farField] = await calculate({ function: 'far-field', settings }, wall);
  if (farField) workspace.restore(farField, { ...tone, graphs: { datasets: [microphones.id] } });
}

async function propeller(): Promise<void> {
  const { PROPELLER } = await import('../../core/acoustics/rotor/propeller');
  const [blades, noise] = await calculate({
    function: 'rotor',
    name: 'propeller',
    settings: PROPELLER,
    children: [{ function: 'rotor-noise', settings: { observerCount: '72' } }],
  });
  if (!noise) return;
  applyView(noise, { display: { logFrequency: false } });
  // The distance sets the height that is seen, and an upright screen is short of width.
  const distance = FROM_AHEAD.distance * Math.max(1, (0.85 * innerHeight) / innerWidth);
  workspace.restore(blades, { playing: true, camera: { ...FROM_AHEAD, distance } });
  workspace.show(blades);
  messages.add({
    kind: 'notice',
    title: 'Its noise is ready',
    details: ['The pressure history, the blade-passing harmonics and the directivity.'],
    isOver: () => workspace.active !== blades,
    action: { label: 'Show the noise', run: () => workspace.show(noise) },
  });
}

async function method(): Promise<void> {
  const mach = '0.3,0,0';
  const observers = { layoutRadius: '20', observerCount: '72' };
  const [, farField] = await calculate({
    function: 'test-source',
    name: 'dipole',
    settings: { pole: 'dipole', mach, periods: '5' },
    children: [{ function: 'far-field', settings: { mach, ...observers } }],
  });
  if (!farField) return;
  // A record of whole periods needs no window, and then has its tone in one bin.
  applyView(farField, { width: farField.dataset.time.frames, window: 'none' });
  workspace.show(farField);
}

export const OPENERS: Record<Sample['id'], () => Promise<void>> = {
  mirror,
  cylinder,
  propeller,
  method,
};
