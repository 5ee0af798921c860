// A worker that closes itself or is killed fires no event. So each holds a lock for as long as it
// lives, and the page learns of its end by being granted the same lock.

/** In a worker. Where locks are missing or denied, only an error event tells of its death. */
export function holdLifeLock(): void {
  const lifeLock = `worker-${Math.random()}`;
  navigator.locks
    ?.request(lifeLock, () => new Promise(() => postMessage({ lifeLock })))
    .catch(() => undefined);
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
