import { untrack } from 'svelte';
import type { Dataset } from '../../core/model/dataset';
import type { Job } from '../../core/jobs/pool';
import { follow } from '../scene/follow.svelte';
import { FEWEST_FRAMES } from '../state/choices.svelte';
import type { Choices } from '../state/choices.svelte';
import { Computation } from '../state/computation.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { Pins } from '../state/pins.svelte';

export interface LinkedRun extends Pick<
  Exploration,
  'dataset' | 'choices' | 'pins' | 'spectra' | 'meanName'
> {
  /** Names the stage's pins that it does not reach. */
  link: { unmatched(): string[] };
}

/** The segment width, cut to what the other run can match: spectra compare only in the same bins. */
export function widthBeside(
  { width, step }: Choices,
  other: Dataset,
  otherStep: number | null,
): number {
  if (step === null || otherStep === null) return width;
  const longest = Math.floor((other.time.frames * otherStep) / step + 1e-6);
  return Math.max(FEWEST_FRAMES, Math.min(width, longest));
}

/** The point of `other` for each of some points of `source`; -1 where it has none. */
function counterparts(
  job: Job,
  source: Dataset,
  other: Dataset,
  points: number[],
): Promise<number[]> {
  return job.run('findCounterparts', {
    source: { points: source.points, geometry: source.geometry },
    other: { points: other.points, geometry: other.geometry },
    points,
  });
}

/** Pins the stage's own point for one that was clicked on the other run. */
export async function pinFrom(lead: Exploration, other: Exploration, point: number): Promise<void> {
  try {
    const [own] = await pool.run({ priority: 'interactive' }, (job) =>
      counterparts(job, other.dataset, lead.dataset, [point]),
    );
    if (own >= 0) return lead.pins.add(own);
    const details = [`That place is only on ${other.dataset.name}. Turn to that run to pin it.`];
    messages.add({ kind: 'notice', title: `${lead.dataset.name} has no point there`, details });
  } catch (error) {
    messages.report('The point could not be pinned', error);
  }
}

/**
 * The run that the stage is compared with, kept to the stage's variable, band and pins. Its own
 * pins are left as they are. Create it where `$effect` may be used.
 */
export function linkRun(lead: Exploration, other: Exploration): LinkedRun {
  const { dataset, choices, spectra, meanName } = other;
  follow(other, lead);
  const pins = new Pins(choices, () => spectra.value);
  const found = new Computation(() => {
    const wanted = lead.pins.list;
    const points = wanted.map(({ point }) => point);
    if (points.length === 0) return null;
    return {
      subject: lead,
      async work(job) {
        const theirs = await counterparts(job, lead.dataset, dataset, points);
        return wanted.map(({ name, colour }, at) => ({ name, colour, point: theirs[at] }));
      },
    };
  });
  $effect(() => {
    const wanted = found.value?.filter(({ point }) => point >= 0) ?? [];
    untrack(() => {
      for (const { point, colour } of pins.list)
        if (!wanted.some((pin) => pin.point === point && pin.colour === colour)) pins.remove(point);
      for (const { point, colour } of wanted) pins.add(point, colour);
    });
  });
  $effect(() => () => pins.clear());
  const unmatched = (): string[] =>
    found.value?.filter(({ point }) => point < 0).map(({ name }) => name) ?? [];
  return { dataset, choices, pins, spectra, meanName, link: { unmatched } };
}
