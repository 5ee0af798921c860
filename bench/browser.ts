// The built app in Chromium with a profile on disk, since a private one has far slower storage.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import type { Page } from '@playwright/test';
import { launchOptions } from '../scripts/chromium';
import { builtFiles, startHost } from '../test/browser/static-host';
import { procBytes } from './process';

const MEMORY_POLL_MS = 250;

export interface Tab {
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
  const watch = setInterval(() => (peak = Math.max(peak, chromiumBytes(folder))), MEMORY_POLL_MS);
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(0);
    await page.goto(host.url);
    await page.getByText('Drop files or a folder').waitFor();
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

/** Zero except on Linux. */
function chromiumBytes(folder: string): number {
  const pids = process.platform === 'linux' ? readdirSync('/proc').map(Number).filter(Boolean) : [];
  const own = pids.filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(folder);
    } catch {
      return false;
    }
  });
  const sizes = own.flatMap((pid) =>
    ['RssAnon', 'RssShmem'].map((key) => procBytes(pid, 'status', key)),
  );
  return sizes.reduce((sum: number, bytes) => sum + (bytes ?? 0), 0);
}
