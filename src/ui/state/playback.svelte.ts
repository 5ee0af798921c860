import { prefersReducedMotion } from 'svelte/motion';
import { nyquist } from '../../core/signal/bands';
import type { FrequencyRange } from '../../core/signal/bands';
import type { Choices, View } from './choices.svelte';

/** How long one period of the band should last on screen. */
const SECONDS_PER_PERIOD = 1.25;
/** With no band to go by. */
const FRAMES_PER_SECOND = 15;
/** After a stall, such as a hidden tab, carry on from the same place rather than jump. */
const LONGEST_TICK = 0.25;

/** The nearest of 1, 2, 5, 10 ..., or one of its neighbours in that series. */
export function roundToSeries(value: number, shift = 0): number {
  const index = Math.round(3 * Math.log10(value)) + shift;
  const decade = Math.floor(index / 3);
  return Number(`${[1, 2, 5][index - 3 * decade]}e${decade}`);
}

/** Low frequencies usually dominate a wide band, but must not make its top flicker. */
export function speedFor(band: FrequencyRange, step: number): number {
  const high = Math.min(band.high, nyquist(step));
  const frequency = Math.sqrt(Math.max(band.low, high / 10) * high);
  return roundToSeries(1 / (SECONDS_PER_PERIOD * frequency));
}

/** The clock of the animation. */
export class Playback {
  /** In frames from the first, and not necessarily whole. */
  position = $state(0);
  playing = $state(false);
  /** The user's own speed, in place of the one that suits the band. */
  chosenSpeed = $state<number | null>(null);
  readonly last: number;

  constructor(private readonly choices: Choices) {
    this.last = choices.clock.frames - 1;
  }

  /** Seconds of data for each second on screen; frames, where the time step is not known. */
  get speed(): number {
    return this.chosenSpeed ?? this.suitedSpeed;
  }

  get suitedSpeed(): number {
    const { band, view, mode } = this.choices;
    const { step } = this.choices.clock;
    if (mode?.frequency) return roundToSeries(1 / (SECONDS_PER_PERIOD * mode.frequency));
    const byFrames = FRAMES_PER_SECOND * (step ?? 1);
    if (!band || step === null || view === 'raw') return roundToSeries(byFrames);
    return speedFor(band, step);
  }

  /** The level map stands still, so anything that moves the clock shows the band instead. */
  seek(position: number): void {
    if (this.choices.view === 'level') this.choices.view = 'filtered';
    this.position = Math.min(this.last, Math.max(0, position));
  }

  /** Pauses on the next or the previous of the original frames. */
  stepBy(frames: number): void {
    this.playing = false;
    this.seek((frames > 0 ? Math.floor(this.position) : Math.ceil(this.position)) + frames);
  }

  get moving(): boolean {
    return this.playing && this.choices.view !== 'level' && this.last > 0;
  }

  /** Coming from the still map, motion is what was asked for. */
  show(view: View): void {
    if (this.choices.view === 'level' && !prefersReducedMotion.current) this.playing = true;
    this.choices.view = view;
  }

  toggle(): void {
    this.playing = !this.moving;
    this.seek(this.position);
  }

  /** Advances the clock with the display, until the returned function is called. */
  run(): () => void {
    let before: number | undefined;
    const tick = (now: number): void => {
      const seconds = Math.min(LONGEST_TICK, (now - (before ?? now)) / 1000);
      before = now;
      const frames = (seconds * this.speed) / (this.choices.clock.step ?? 1);
      this.position = (this.position + frames) % this.last;
      request = requestAnimationFrame(tick);
    };
    let request = requestAnimationFrame(tick);
    return () => cancelAnimationFrame(request);
  }
}
