import { spawnSync } from 'node:child_process';

/** A Python that can import `module`, if one is installed. */
export function pythonWith(module: string): string | undefined {
  return [process.env.EDDYSCOPE_PYTHON, 'python3', '/usr/bin/python3'].find(
    (command) => command && spawnSync(command, ['-c', `import ${module}`]).status === 0,
  );
}
