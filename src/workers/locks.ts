export type Unlock = () => Promise<void>;

/** Takes a Web Lock, which the browser gives up if the tab dies. Null if it stays taken for `waitMs`. */
export async function tryLock(name: string, waitMs: number): Promise<Unlock | null> {
  // A free lock is asked for with no time limit, which a busy machine could overrun.
  const unlock = await request(name, { ifAvailable: true });
  return unlock ?? (waitMs > 0 ? request(name, { signal: AbortSignal.timeout(waitMs) }) : null);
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
