// Keeps the build for use offline. A new version takes over as soon as it is whole, so that the next
// load gets it, and goes on serving the files of older versions to the tabs that still run them.

import { PrecacheController, PrecacheRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

declare const self: ServiceWorkerGlobalScope;

const { scope } = self.registration;
// Named by folder, because other apps and other copies of this one may share the origin.
const cacheName = `eddyscope ${scope}`;

const precache = new PrecacheController({
  cacheName,
  plugins: [
    {
      // What the page asks for meanwhile goes first.
      requestWillFetch: async ({ request, event }) =>
        event.type === 'install' ? new Request(request, { priority: 'low' }) : request,
    },
  ],
});
precache.addToCacheList(self.__WB_MANIFEST);

async function removeOldVersions({ resultingClientId }: FetchEvent): Promise<void> {
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  if (tabs.some(({ id, url }) => id !== resultingClientId && url.startsWith(scope))) return;
  const cache = await caches.open(cacheName);
  const stored = await cache.keys();
  // A newer version is filling the same cache.
  if (self.registration.installing ?? self.registration.waiting) return;
  const current = new Set(precache.getURLsToCacheKeys().values());
  await Promise.all(stored.filter(({ url }) => !current.has(url)).map((old) => cache.delete(old)));
}

self.addEventListener('install', (event) => {
  event.waitUntil(precache.install(event).then(() => self.skipWaiting()));
});
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  if (event.request.mode === 'navigate') event.waitUntil(removeOldVersions(event));
});

// The page answers to its folder and to index.html, with any query. There is no wider fallback,
// so bundles and other apps that lie beside it are left to the network.
registerRoute(
  new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./], cleanURLs: false }),
);

// An asset's name holds a hash of its content, so those of all versions can lie side by side.
registerRoute(
  ({ url }) => url.href.startsWith(`${scope}assets/`),
  async ({ request }) => (await caches.match(request.url, { cacheName })) ?? fetch(request),
);
