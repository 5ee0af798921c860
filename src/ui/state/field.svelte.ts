import { bandPass, computeModes, fieldAt, isWide } from '../../core/explore/animation';
import type { BandPassed } from '../../core/explore/animation';
import type { Animation, StoredModes } from '../../core/explore/animation-tasks';
import { bandPower } from '../../core/explore/spectra';
import type { Spectra } from '../../core/explore/spectra';
import { spanLength } from '../../core/store/matrix';
import type { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import { pool } from './jobs.svelte';
import { messages } from './messages.svelte';
import type { Playback } from './playback.svelte';

export interface Frame {
  /** In the stored unit, less `datum`. */
  values: Float32Array;
  datum: number;
  /** The band it shows, or null for the raw field. */
  band: BandPassed | null;
  /** The scalar it shows. */
  subject: unknown;
}

/** The values on a mesh that the choices call for. Create it where `$effect` may be used. */
export class Field {
  /** Each point's power in the band; its variance when no band is chosen. */
  readonly power: Float64Array | null;
  readonly frame: Frame | null;
  /** Whether what is on show, if anything, is about to be replaced. */
  readonly updating: boolean;
  #latest = $state.raw<Frame | null>(null);

  constructor(choices: Choices, spectra: Computation<Spectra>, playback: Playback) {
    const inBand = new Computation<Float64Array>(() => {
      const { value: source } = spectra;
      const bins = choices.bandBins;
      if (!source || !bins || spanLength(bins) === 0) return null;
      return { subject: source, work: (job) => bandPower(job, source, bins) };
    });
    const overall = $derived(spectra.value?.variances ?? null);
    this.power = $derived(choices.bandBins ? inBand.value : overall);

    // The modes cost as much memory as the data, so they wait until a band is of interest.
    let wanted = $state.raw<unknown>(null);
    $effect(() => {
      if (choices.band || choices.view === 'filtered') wanted = choices.matrices;
    });
    const needed = $derived(wanted === choices.matrices && choices.segmentation !== null);
    const modes = new Computation<StoredModes>(() => {
      const { matrices, scalar } = choices;
      if (!needed) return null;
      return {
        label: `Preparing to filter ${scalar.name}`,
        work: (job) => computeModes(job, matrices),
        groupOf: (stored) => stored.real.group,
      };
    });

    const passed = new Computation<BandPassed>(() => {
      const { value: source } = modes;
      const bins = choices.passedBins;
      if (!source || choices.view !== 'filtered' || spanLength(bins) === 0) return null;
      return {
        subject: source,
        label: isWide(source, bins) ? 'Filtering the band' : undefined,
        work: (job) => bandPass(job, source, bins),
        groupOf: (band) => band.group,
      };
    });

    const datum = $derived(spectra.value?.means.find(Number.isFinite) ?? 0);
    $effect(() => {
      const { matrices, scalar: subject } = choices;
      if (choices.view === 'raw') {
        this.#follow(playback, { matrices, datum }, { datum, band: null, subject });
      } else if (passed.value) {
        const band = passed.value;
        this.#follow(playback, band.animation, { datum: 0, band, subject });
      }
    });

    this.updating = $derived(
      choices.view === 'level'
        ? spectra.pending || inBand.pending
        : choices.view === 'filtered' && (modes.pending || passed.pending),
    );
    this.frame = $derived.by(() => {
      const frame = this.#latest;
      if (frame?.subject !== choices.scalar) return null;
      return (frame.band ? passed.value !== null : choices.view === 'raw') ? frame : null;
    });
  }

  /** Keeps up with the clock, one request at a time: positions passed meanwhile are skipped. */
  #follow(playback: Playback, animation: Animation, about: Omit<Frame, 'values'>): void {
    const controller = new AbortController();
    const { signal } = controller;
    let shown = NaN;
    let busy = false;

    const catchUp = async (position: number): Promise<void> => {
      busy = true;
      for (; position !== shown; position = playback.position) {
        shown = position;
        const options = { priority: 'interactive', signal } as const;
        const values = await pool.run(options, (job) => fieldAt(job, animation, shown));
        this.#latest = { ...about, values };
      }
      busy = false;
    };

    $effect(() => {
      const { position } = playback;
      if (busy) return;
      catchUp(position).catch((error: unknown) => {
        if (!signal.aborted) messages.report('The animation stopped', error);
      });
    });
    $effect(() => () => controller.abort());
  }
}
