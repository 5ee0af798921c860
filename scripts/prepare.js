// Builds the package for `npm pack` and for an install from git. Plain JavaScript, like set-up.js.
import { execSync } from 'node:child_process';

const { env } = process;
// npm also runs this after installing the checkout's own dependencies, when no build is wanted.
const installsDependencies =
  env.npm_config_local_prefix === process.cwd() && !['pack', 'publish'].includes(env.npm_command);

if (!installsDependencies) {
  execSync('node scripts/set-up.js && npm run build', {
    // To stderr, because callers of `npm pack --silent` read the tarball's name from stdout.
    stdio: ['ignore', 2, 2],
    // The build's own tools belong here, even if the package is being installed globally.
    env: { ...env, npm_config_global: 'false' },
  });
}
