// How much script the built app needs before it takes a drop.

import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium';
import { formatBytes } from '../src/core/model/format-number';
import { scriptBeforeDrop } from '../test/browser/first-load';
import { builtFiles, startHost } from '../test/browser/static-host';
import { withFolder } from './process';
import type { Row } from './row';

export async function run(): Promise<Row[]> {
  const host = await startHost(builtFiles());
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    const bytes = await withFolder((folder) => scriptBeforeDrop(page, host, folder));
    return [{ work: 'Gzipped script before the empty app takes a drop', ours: formatBytes(bytes) }];
  } finally {
    await browser.close();
    host.stop();
  }
}
