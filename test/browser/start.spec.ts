import { expect, test } from '@playwright/test';
import { scriptBeforeDrop } from './first-load';
import { builtFiles, startHost } from './static-host';

test('the empty app takes a drop with under 150 kB of compressed script', async ({
  page,
}, info) => {
  const host = await startHost(builtFiles());
  try {
    expect(await scriptBeforeDrop(page, host, info.outputPath())).toBeLessThan(150_000);
  } finally {
    host.stop();
  }
});
