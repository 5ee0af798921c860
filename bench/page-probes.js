// Runs in the page, and notes from outside the app when its workers answer and its main thread stalls.

globalThis.probes = { tasks: [], scripts: [] };

const post = MessagePort.prototype.postMessage;
MessagePort.prototype.postMessage = function (message, ...rest) {
  const name = message?.path?.[0] === 'run' && message.argumentList[0].value.name;
  if (name) {
    const task = { name, asked: performance.now() };
    const answered = ({ data }) => {
      if (data.id !== message.id) return;
      globalThis.probes.tasks.push({ ...task, answered: performance.now() });
      this.removeEventListener('message', answered);
    };
    this.addEventListener('message', answered);
  }
  post.call(this, message, ...rest);
};

new PerformanceObserver((list) => {
  for (const { startTime, duration, sourceURL, invoker } of list
    .getEntries()
    .flatMap((frame) => frame.scripts))
    globalThis.probes.scripts.push({
      startTime,
      duration,
      source: `${sourceURL.split('/').at(-1)} ${invoker}`,
    });
}).observe({ type: 'long-animation-frame' });
