// A mesh that moves, in the browser: what it takes to prepare each frame.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gridCase } from '../test/support/ensight';
import { withTab } from './browser';
import { frameTime, settle } from './probes';
import { withFolder } from './process';
import { seconds } from './row';
import type { Row } from './row';

const FRAMES = 24;

export function run(): Promise<Row[]> {
  return withFolder((folder) => {
    const sheet = gridCase({
      variables: { p: (x, _, time) => Math.sin(4 * x - 500 * time) },
      cells: [400, 250],
      size: [4, 2.5],
      frames: FRAMES,
      move: (x, y, time) => [x, y, 0.2 * Math.sin(3 * x - 300 * time)],
    });
    for (const [name, content] of Object.entries(sheet)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return withTab(folder, async ({ page, drop }) => {
      await drop(join(folder, 'grid'));
      await page.getByRole('radio', { name: 'Raw', exact: true }).check();
      await settle(page);
      await page.locator('canvas').focus();
      const work = 'An animation frame of 100,000 moving faces, median';
      return [{ work, ours: seconds(await frameTime(page, FRAMES - 1)) }];
    });
  });
}
