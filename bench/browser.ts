// The built app in Chromium with a profile on disk, since a private one has far slower storage.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import type { Page } from '@playwright/test';
import { launchOptions } from '../scripts/chromium';
import { sumOf } from '../src/core/model/numbers';
import { builtFiles, startHost } from '../test/browser/static-host';
import { procBytes } from './process';

const PROBES = readFileSync(new URL('page-probes.js', import.meta.url), 'utf8');
const MEMORY_POLL_MS = 250;

interface Tab {
  page: Page;
  drop(path: string): Promise<void>;
  /** The most that all the browser's processes have held together, leaving out mapped files. */
  peakMemory(): number;
}

export async function withTab<T>(folder: string, use: (tab: Tab) => Promise<T>): Promise<T> {
  const host = await startHost(builtFiles());
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
    ...launchOptions(),
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    // The benchmark steps the clock itself. A running one would only time the drawing.
    reducedMotion: 'reduce',
  });
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, chromiumBytes())), MEMORY_POLL_MS);
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(0);
    await page.goto(host.url);
    await page.getByText('Drop files or a folder').waitFor();
    await page.evaluate(PROBES);
    const session = await context.newCDPSession(page);
    const drop = async (path: string): Promise<void> => {
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
        await session.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
    };
    return await use({ page, drop, peakMemory: () => peak });
  } finally {
    clearInterval(watch);
    await context.close();
    host.stop();
  }
}

/** Zero except on Linux. The browser is the only process that the benchmark has running. */
function chromiumBytes(): number {
  const sizes = descendantsOf(process.pid).flatMap((pid) =>
    ['RssAnon', 'RssShmem'].map((key) => procBytes(pid, 'status', key) ?? 0),
  );
  return sumOf(sizes);
}

function descendantsOf(pid: number): number[] {
  try {
    const children = readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').split(' '))
      .filter(Boolean)
      .map(Number);
    return [...children, ...children.flatMap(descendantsOf)];
  } catch {
    // It has just ended, or this is not Linux.
    return [];
  }
}
