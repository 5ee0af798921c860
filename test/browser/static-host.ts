import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { expect } from '@playwright/test';
import type { Fixtures, Page, PlaywrightTestOptions } from '@playwright/test';

const FOLDER = '/tools/eddyscope/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export type Files = Map<string, Buffer | string>;

export function builtFiles(): Files {
  const paths = readdirSync('dist/app', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(
    paths.map((path) => [relative('dist/app', path).replaceAll(sep, '/'), readFileSync(path)]),
  );
}

/** The plainest of hosts: files in a sub-folder, with no header but their type. */
export async function startHost(files: Files) {
  let held: Promise<void> | undefined;
  const server = createServer(async (request, response) => {
    const path = request.url!.split('?')[0].replace(/\/$/, '/index.html');
    host.requests.push(path);
    await held;
    const body = path.startsWith(FOLDER) ? host.files.get(path.slice(FOLDER.length)) : undefined;
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = {
    files,
    requests: [] as string[],
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    /** Keeps all answers back, until the function that it returns is called. */
    hold() {
      let release!: () => void;
      held = new Promise((resolve) => (release = resolve));
      return release;
    },
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}

export type Host = Awaited<ReturnType<typeof startHost>>;

/** For a test with a host of its own, which it can stop, and with the service worker allowed. */
export const hosted: Fixtures<{ host: Host }, object, PlaywrightTestOptions> = {
  serviceWorkers: 'allow',
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const files = builtFiles();
    // Storing 13 MB of samples for each version would only slow the tests.
    for (const path of files.keys()) if (path.endsWith('.zip')) files.set(path, path);
    const host = await startHost(files);
    await use(host);
    host.stop();
  },
  baseURL: ({ host }, use) => use(host.url),
};

/** Waits until the whole app is in the browser's cache. */
export const stored = (page: Page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
