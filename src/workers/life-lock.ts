// A worker that closes itself or is killed fires no event. So each holds a lock for as long as it
// lives, and the page learns of its end by being granted the same lock.

/**
 * In a worker: settles once the lock is held. Where locks are missing or denied, it settles all
 * the same, and only an error event tells of the worker's death.
 */
export function holdLifeLock(): Promise<void> {
  const lifeLock = `worker-${Math.random()}`;
  return new Promise<void>((held, refused) => {
    const holdForEver = (): Promise<never> => {
      postMessage({ lifeLock });
      held();
      return new Promise(() => undefined);
    };
    navigator.locks.request(lifeLock, holdForEver).catch(refused);
  }).catch(() => undefined);
}

/** In the page. It may be called more than once, and is called for a worker ended on purpose. */
export function onDeath(worker: Worker, died: (cause: string) => void): void {
  worker.addEventListener('error', ({ message }) => died(message ?? 'its script did not load'));
  worker.addEventListener('message', ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (!data.lifeLock) return;
    navigator.locks
      .request(data.lifeLock, () => died('it was closed or killed'))
      .catch(() => undefined);
  });
}
