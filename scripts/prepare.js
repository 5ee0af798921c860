// Builds the package for `npm pack` and for an install from git. npm also runs this after installing
// the checkout's own dependencies, when no build is wanted. Plain JavaScript, like set-up.js.
import { execSync } from 'node:child_process';

const { npm_command: command, npm_config_local_prefix: project } = process.env;
const installsDependencies = project === process.cwd() && !['pack', 'publish'].includes(command);

if (!installsDependencies) {
  // All to stderr, because callers of `npm pack` read the tarball's name from stdout.
  execSync('node scripts/set-up.js && npm run build', { stdio: ['ignore', 2, 2] });
}
