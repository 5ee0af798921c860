import { AUDIO_RATE } from '../../core/audio/hearing';
import type { Pin } from '../state/pins.svelte';

/** Long enough for the sound to have faded out. */
const CLOSING_MS = 500;

/** The one pin whose card holds the listening control, and what a key can do to that. */
class Listening {
  open = $state.raw<{ pin: Pin; context: AudioContext } | null>(null);
  /** Set while there are two sounds to switch between. */
  switchSides = $state.raw<(() => void) | null>(null);
  /** As `open`, which shows its earlier value to an effect that is being torn down. */
  #current: Listening['open'] = null;

  /** Call it from a click or a key press: a browser allows no sound otherwise. */
  start(pin: Pin): void {
    if (this.#current?.pin === pin) return;
    if (this.#current) this.stop(this.#current.pin);
    this.open = this.#current = { pin, context: new AudioContext({ sampleRate: AUDIO_RATE }) };
  }

  /** Does nothing unless it is this pin that is being listened to. */
  stop(pin: Pin): void {
    if (this.#current?.pin !== pin) return;
    const { context } = this.#current;
    this.open = this.#current = null;
    setTimeout(() => void context.close(), CLOSING_MS);
  }
}

export const listening = new Listening();
