// What page-probes.js has noted in the page.

import type { Page } from '@playwright/test';
import { seconds } from './row';
import type { Row } from './row';

export interface Probes {
  tasks: { name: string; asked: number; answered: number }[];
  scripts: { startTime: number; duration: number; source: string }[];
}

export const now = (page: Page): Promise<number> => page.evaluate('performance.now()');
export const probes = (page: Page): Promise<Probes> => page.evaluate('probes');

/** Until no job runs and all is saved. */
export async function settle(page: Page): Promise<void> {
  const status = page.getByRole('contentinfo');
  for (let calm = 0; calm < 3; await page.waitForTimeout(300))
    calm = /Ready.*Saved/s.test(await status.innerText()) ? calm + 1 : 0;
}

export async function longestScript(page: Page, at: string, since = 0): Promise<Row> {
  // Plotly's own loading is one task that we cannot cut.
  const ours = (await probes(page)).scripts.filter(
    ({ source, startTime }) => startTime >= since && !/^plot-\S+ http/.test(source),
  );
  const longest = Math.max(0, ...ours.map(({ duration }) => duration));
  return {
    work: `The longest main-thread task ${at}`,
    ours: longest > 0 ? seconds(longest / 1000) : 'under 50 ms',
  };
}

/** Steps through frames. The median of the seconds from asking for one until all of it has come. */
export async function frameTime(page: Page, steps: number): Promise<number> {
  const times: number[] = [];
  for (let step = 0; step < steps; step++) {
    const start = await now(page);
    await page.keyboard.press('.');
    let tasks: Probes['tasks'] = [];
    while (tasks.length === 0) {
      // Until the picture is drawn, so that the next frame has the cores to itself.
      await page.waitForTimeout(300);
      await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))');
      tasks = (await probes(page)).tasks.filter(({ asked }) => asked > start);
    }
    const end = Math.max(...tasks.map(({ answered }) => answered));
    times.push((end - Math.min(...tasks.map(({ asked }) => asked))) / 1000);
  }
  return times.sort((a, b) => a - b)[steps >> 1];
}
