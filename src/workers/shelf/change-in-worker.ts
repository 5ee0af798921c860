import type { Records } from './records';

/**
 * Makes a change in a worker of its own. The browser packs a value on the thread that stores it,
 * which for a large mesh takes many times as long as handing it over. False if no worker starts.
 */
export function changeInWorker(...change: Parameters<Records['change']>): Promise<boolean> {
  const worker = new Worker(new URL('./records.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<boolean>((resolve, reject) => {
    worker.onerror = () => resolve(false);
    worker.onmessage = ({ data }: MessageEvent<Pick<Error, 'name' | 'message'> | null>) =>
      data ? reject(new DOMException(data.message, data.name)) : resolve(true);
    worker.postMessage(change);
  }).finally(() => worker.terminate());
}
