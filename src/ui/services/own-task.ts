let last: Promise<void> = Promise.resolve();

/** Resolves for each caller in turn, in a task of its own, so that the page can answer in between. */
export function ownTask(): Promise<void> {
  // A message, because timers are held back for up to a minute in a hidden tab.
  const wait = (): Promise<void> =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    });
  return (last = last.then(wait));
}
