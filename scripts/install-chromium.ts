import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.ts';

function run(command: string): boolean {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

// The system's package brings the libraries it needs with it, but only root may install it.
if (!findChromium() && process.getuid?.() === 0) {
  run('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium');
}
if (!findChromium()) run('npx playwright install --with-deps --no-shell chromium');
if (!findChromium()) {
  console.error('The tests need Chrome or Chromium. Install one, or name it in EDDYSCOPE_BROWSER.');
  process.exit(1);
}
