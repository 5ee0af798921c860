import { Records } from './records';

addEventListener('message', ({ data }: MessageEvent<Parameters<Records['change']>>) => {
  new Records().change(...data).then(
    () => postMessage(null),
    ({ name, message }: Error) => postMessage({ name, message }),
  );
});
