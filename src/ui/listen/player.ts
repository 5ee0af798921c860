import { AUDIO_RATE } from '../../core/audio/hearing';

/** In seconds: the time constant of every change of gain, and when one is over. */
const RAMP = 0.015;
const SETTLED = 12 * RAMP;
/** In seconds. Changes are set this far ahead, so that the audio thread misses none of a ramp. */
const LEAD = 0.03;

interface Voice {
  source: AudioBufferSourceNode;
  gain: GainNode;
  /** When, on the context's clock, the loop was last at its beginning; and how long it is. */
  origin: number;
  seconds: number;
}

/** Plays one loop at a time, and passes to the next at the same place, with a cross-fade. */
export class Player {
  readonly #volume: GainNode;
  #voice: Voice | null = null;
  /** Seconds into the loop, while it is silent. */
  #place = 0;

  constructor(private readonly context: AudioContext) {
    this.#volume = new GainNode(context, { gain: 0 });
    this.#volume.connect(context.destination);
  }

  setVolume(decibels: number): void {
    this.#volume.gain.setTargetAtTime(10 ** (decibels / 20), this.context.currentTime, RAMP);
  }

  play(samples: Float32Array<ArrayBuffer>, fullScale: number): void {
    const { context } = this;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: AUDIO_RATE });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(context, { buffer, loop: true });
    const gain = new GainNode(context, { gain: 0 });
    source.connect(gain).connect(this.#volume);
    source.onended = () => gain.disconnect();

    const when = this.#soon();
    this.silence(when);
    const place = onSample(this.#place % buffer.duration);
    gain.gain.setTargetAtTime(1 / fullScale, when, RAMP);
    source.start(when, place);
    this.#voice = { source, gain, origin: when - place, seconds: buffer.duration };
  }

  silence(when = this.#soon()): void {
    if (!this.#voice) return;
    const { source, gain, origin, seconds } = this.#voice;
    gain.gain.setTargetAtTime(0, when, RAMP);
    source.stop(when + SETTLED);
    this.#place = (when - origin) % seconds;
    this.#voice = null;
  }

  #soon(): number {
    return onSample(this.context.currentTime + LEAD);
  }
}

/** Between samples a browser would interpolate, which dulls the sound. */
function onSample(seconds: number): number {
  return Math.round(seconds * AUDIO_RATE) / AUDIO_RATE;
}
