import { untrack } from 'svelte';
import { fullScaleFor } from '../../core/audio/hearing';
import type { Sound, SoundRequest } from '../../core/audio/sound-task';
import type { Job } from '../../core/jobs/pool';
import { isInputError } from '../../core/model/input-error';
import { Computation } from '../state/computation.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Pin } from '../state/pins.svelte';
import { Player } from './player';
import { rivalsOf, sideOf } from './sides';
import type { Rival, Side } from './sides';

/** In dB, on top of the headroom that the gain leaves. */
export const VOLUME = { least: -40, first: -6, most: 0 };

/** A join or a band-pass may lift a peak by this much without changing the gain. */
const PEAK_SLACK = 1.5;

/** A sound, with all that it was made from. */
export interface Take extends Side, Sound, Omit<SoundRequest, 'track'> {}

/** Listening to one pin, for as long as the component that made this lasts. */
export class Audition {
  playing = $state(true);
  volume = $state(VOLUME.first);
  /** Whether only the chosen band is heard, if there is one. */
  inBand = $state(false);
  /** Whether the gain suits the band alone, and not the whole sound. */
  fitsBand = $state(false);
  octaves = $state(0);
  from = $state(0);
  rivalKey = $state('');
  side = $state<'A' | 'B'>('A');

  readonly rivals: Rival[];
  /** A, and B if there is one. A text says why one cannot be heard. */
  readonly sides: (Side | string)[];
  readonly #prepared: Computation<(Take | string)[]>;
  /** A, and B if it can be heard. */
  readonly takes: Take[];
  readonly heard: Take | undefined;
  /** In the unit shown: one value for all that can be switched to. */
  readonly fullScale: number;

  constructor(exploration: Exploration, pin: Pin, context: AudioContext) {
    const { choices, meanName } = exploration;
    this.rivals = $derived(rivalsOf(exploration, pin));
    // Pins and datasets come and go, and that alone must not make the sounds again.
    const rivalExists = $derived(this.rivals.some(({ key }) => key === this.rivalKey));
    this.sides = $derived.by(() => {
      const own = sideOf(exploration, pin.point, meanName ? pin.name : choices.scalar.name);
      const key = this.rivalKey;
      const rival = rivalExists && untrack(() => this.rivals).find((one) => one.key === key);
      return rival ? [own, comparable(own, rival.side())] : [own];
    });
    this.#prepared = new Computation(() => {
      const { sides, octaves, from } = this;
      const request = { band: this.inBand ? choices.band : null, octaves, from };
      return {
        subject: pin,
        work: (job) =>
          Promise.all(sides.map((side, at) => takeOf(job, side, request, at % job.workers))),
      };
    });
    this.takes = $derived.by(() => {
      const [a, b] = this.#prepared.value ?? [];
      if (typeof a !== 'object') return [];
      return typeof b === 'object' ? [a, b] : [a];
    });
    this.heard = $derived(this.takes.at(this.side === 'A' ? 0 : 1));
    this.fullScale = $derived.by(() => {
      const peaks = this.takes.map(({ band, peak, wholePeak }) =>
        band && this.fitsBand ? peak : Math.max(wholePeak, peak / PEAK_SLACK),
      );
      return fullScaleFor(Math.max(0, ...peaks));
    });

    const player = new Player(context);
    $effect(() => player.setVolume(this.volume));
    $effect(() => {
      if (this.playing && this.heard) player.play(this.heard.samples, this.fullScale);
      else player.silence();
    });
    $effect(() => {
      if (!this.rivalKey || rivalExists) return;
      // Without B the gain may rise, which must not come as a surprise.
      Object.assign(this, { playing: false, rivalKey: '', side: 'A' });
    });
    $effect(() => () => player.silence());
  }

  /** Whether there is a B to switch to. */
  get isPair(): boolean {
    return this.takes.length === 2;
  }

  get pending(): boolean {
    return this.#prepared.pending;
  }

  get faults(): string[] {
    const faults = this.#prepared.value?.filter((one) => typeof one === 'string') ?? [];
    return faults.filter((fault, at) => faults.indexOf(fault) === at);
  }

  /** '' for none. */
  compareWith(key: string): void {
    this.rivals.find((rival) => rival.key === key)?.entry?.show();
    this.rivalKey = key;
    this.side = 'A';
  }

  switchSides(): void {
    this.side = this.side === 'A' ? 'B' : 'A';
  }
}

function comparable(own: Side | string, other: Side | string): Side | string {
  if (typeof own === 'string' || typeof other === 'string' || own.unit === other.unit) return other;
  const [a, b] = [own, other].map(({ unit }) => (unit ? `in ${unit}` : 'without a unit'));
  return `A is ${a} and B is ${b}, so they cannot share a gain. Give a density or a unit where one is lacking.`;
}

/** Always on the same worker, which remembers the resampled record. */
async function takeOf(
  job: Job,
  side: Side | string,
  request: Omit<SoundRequest, 'track'>,
  worker: number,
): Promise<Take | string> {
  if (typeof side === 'string') return side;
  try {
    return {
      ...side,
      ...request,
      ...(await job.run('prepareSound', { ...request, track: side.track }, worker)),
    };
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}
