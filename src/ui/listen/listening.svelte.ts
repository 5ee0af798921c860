import { AUDIO_RATE } from '../../core/audio/hearing';
import type { Pin } from '../state/pins.svelte';

/** The one pin whose card holds the listening control, and what keys can do to that. */
class Listening {
  open = $state.raw<{ pin: Pin; context: AudioContext } | null>(null);
  /** Set while there are two sounds to switch between. */
  switchSides = $state.raw<(() => void) | null>(null);

  /** Call it from a click or a key press: a browser allows no sound otherwise. */
  start(pin: Pin): void {
    if (this.open?.pin === pin) return;
    this.open = { pin, context: new AudioContext({ sampleRate: AUDIO_RATE }) };
  }

  stop(): void {
    this.open = null;
  }
}

export const listening = new Listening();
