import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import type { Host } from './static-host';

/**
 * The gzipped bytes of all the code that the idle page and its workers fetch. To prove that enough,
 * the host answers nothing more until a real drop has been taken, and then the drop must open.
 */
export async function scriptBeforeDrop(page: Page, host: Host, folder: string): Promise<number> {
  await page.goto(host.url, { waitUntil: 'networkidle' });
  await page.getByText('Drop files or a folder anywhere').waitFor();
  const root = new URL(host.url).pathname;
  const scripts = new Set(host.requests.filter((path) => /\.(js|wasm)$/.test(path)));
  const sizes = [...scripts].map(
    (path) => gzipSync(host.files.get(path.slice(root.length))!).length,
  );

  const release = host.hold();
  const path = join(folder, 'mic.csv');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    path,
    `time,p\n${Array.from({ length: 64 }, (_, n) => `${n},${n % 4}\n`).join('')}`,
  );
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
  await page.getByRole('main').getByText('Looking through the files').waitFor();
  release();
  await page.getByRole('treeitem', { name: 'mic' }).waitFor();
  return sizes.reduce((sum, size) => sum + size, 0);
}
