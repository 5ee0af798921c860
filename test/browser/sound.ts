import type { Page } from '@playwright/test';

/** Listens in on what goes to the loudspeakers, and gives a function that measures the latest of it. */
export async function tapSound(page: Page) {
  const tap = await page.evaluateHandle(() => {
    const held: { analyser?: AnalyserNode } = {};
    const connect = AudioNode.prototype.connect as (this: AudioNode, to: AudioNode) => AudioNode;
    function tapped(this: AudioNode, to: AudioNode) {
      if (to === this.context.destination)
        connect.call(this, (held.analyser = new AnalyserNode(this.context, { fftSize: 8192 })));
      return connect.call(this, to);
    }
    Object.assign(AudioNode.prototype, { connect: tapped });
    return held;
  });
  return () =>
    tap.evaluate(({ analyser }) => {
      const samples = new Float32Array(8192);
      analyser?.getFloatTimeDomainData(samples);
      return {
        state: analyser?.context.state,
        rms: Math.hypot(...samples) / Math.sqrt(samples.length),
        peak: Math.max(...samples.map(Math.abs)),
      };
    });
}
