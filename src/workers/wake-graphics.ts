let woken: Promise<void> | undefined;

/**
 * Whoever asks for the first WebGL context waits while the browser starts its graphics driver, so
 * a worker asks. If it cannot, the page loses nothing but that time.
 */
export function wakeGraphics(): Promise<void> {
  return (woken ??= new Promise((resolve) => {
    const worker = new Worker(new URL('./graphics.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = worker.onerror = (event: Event): void => {
      event.preventDefault();
      worker.terminate();
      resolve();
    };
  }));
}
