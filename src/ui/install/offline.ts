/** Undefined without HTTPS and in some private windows. In a sandboxed frame, even asking throws. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return import.meta.env.PROD ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

/** Has the service worker store the app, or its latest version if it has done so before. */
export async function storeLatest(): Promise<void> {
  try {
    const registration = await serviceWorkers()?.register('service-worker.js');
    if (registration?.active && navigator.onLine) await registration.update();
  } catch {
    // Denied, or the host is out of reach. The app runs on as it is.
  }
}

/** Calls back whenever a reload would bring a newer version, whichever tab fetched it. */
export function onNewVersion(notify: () => void): void {
  const workers = serviceWorkers();
  // The first worker to take charge of a page brings the version that the page already runs.
  let controlled = Boolean(workers?.controller);
  workers?.addEventListener('controllerchange', () => {
    if (controlled) notify();
    controlled = true;
  });
}
