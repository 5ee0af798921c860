export type Unlock = () => Promise<void>;

/** Takes a Web Lock, which the browser gives up if the tab dies. Null if it stays taken for `waitMs`. */
export function tryLock(name: string, waitMs: number): Promise<Unlock | null> {
  return request(
    name,
    waitMs > 0 ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true },
  );
}

/** Takes a lock that others may share, and that only keeps `tryLock` out. */
export async function shareLock(name: string): Promise<Unlock> {
  const unlock = await request(name, { mode: 'shared' });
  if (!unlock) throw new Error(`The lock ${name} was not granted.`);
  return unlock;
}

function request(name: string, options: LockOptions): Promise<Unlock | null> {
  return new Promise((resolve, reject) => {
    const released: Promise<unknown> = navigator.locks
      .request(name, options, (lock) => {
        if (!lock) return resolve(null);
        return new Promise<void>((release) => {
          resolve(async () => {
            release();
            await released;
          });
        });
      })
      .catch((error: Error) => (options.signal?.aborted ? resolve(null) : reject(error)));
  });
}
