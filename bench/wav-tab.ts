// The same WAV file in the browser: from the drop to the spectrum, and then zooming into its traces.

import { withTab } from './browser';
import { longestScript, now, probes, settle } from './probes';
import { requireAgreement, seconds } from './row';
import type { Row } from './row';
import { overallLevel } from './wav-file';

/** In to a few hundred samples, along the record, and out again. */
const KEYS = (
  [
    ['+', 28],
    ['ArrowRight', 10],
    ['-', 28],
  ] as const
).flatMap(([key, presses]) => new Array<string>(presses).fill(key));
const KEY_MS = 100;

/** SciPy's whole command. */
export interface Peer {
  name: string;
  seconds: number;
}

export function runWavInTab(folder: string, wav: string, peer?: Peer): Promise<Row[]> {
  return withTab(folder, async ({ page, drop, peakMemory }) => {
    const dropped = await now(page);
    await drop(wav);
    await page.getByRole('button', { name: /^Read / }).click();
    await page.locator('[aria-label="Spectrum"] .js-line').first().waitFor({ state: 'attached' });
    const taken = ((await now(page)) - dropped) / 1000;
    await settle(page);
    const level = await page.locator('dt:text-is("Overall") + dd').first().innerText();
    requireAgreement(
      'The overall level and its closed form',
      Math.abs(parseFloat(level) - overallLevel()),
      0.01,
    );
    const opening = await longestScript(page, 'while the WAV opens');

    await page.getByRole('group', { name: /^Time trace\. / }).focus();
    const start = await now(page);
    for (const key of KEYS) {
      await page.keyboard.press(key);
      await page.waitForTimeout(KEY_MS);
    }
    const details = (await probes(page)).tasks.filter(({ name }) => name === 'outlineFrames');
    if (details.length === 0) throw new Error('The zoom never reached the samples.');
    const slowest = Math.max(...details.map(({ asked, answered }) => answered - asked));
    return [
      {
        work: 'The WAV in the browser, from the drop to the spectrum',
        ours: seconds(taken),
        peer: peer && {
          name: peer.name,
          theirs: seconds(peer.seconds),
          ratio: peer.seconds / taken,
        },
        peakMemory: peakMemory() > 0 ? { ours: peakMemory() } : undefined,
      },
      opening,
      await longestScript(page, 'while its traces are zoomed and panned', start),
      { work: 'The longest wait for a zoomed trace’s detail', ours: seconds(slowest / 1000) },
    ];
  });
}
