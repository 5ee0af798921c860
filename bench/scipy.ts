import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Samples } from '../src/core/signal/kernel';

const SCRIPT = join(import.meta.dirname, 'scipy_welch.py');

interface Scipy {
  python: string;
  version: string;
}

interface ScipySeconds {
  /** `scipy.signal.welch(x, nperseg=width, axis=0)`. */
  plain: number;
  /** On contiguous records, in blocks that fit the cache. */
  tuned: number;
}

/** A Python process that holds one array, and is idle between requests. */
interface ScipyWelch {
  time(): Promise<ScipySeconds>;
  /** With a row for each bin. */
  power(): Promise<Float64Array>;
  close(): void;
}

export function findScipy(): Scipy | undefined {
  for (const python of [process.env.EDDYSCOPE_PYTHON, 'python3', '/usr/bin/python3']) {
    if (!python) continue;
    const { status, stdout } = spawnSync(python, ['-c', 'import scipy; print(scipy.__version__)']);
    if (status === 0) return { python, version: stdout.toString().trim() };
  }
  return undefined;
}

/** Welch power with a Hann window and half overlap, in the precision of the signals. */
export function startScipyWelch(
  scipy: Scipy,
  signals: Samples,
  points: number,
  width: number,
): ScipyWelch {
  const dtype = `float${8 * signals.BYTES_PER_ELEMENT}`;
  const sizes = [signals.length / points, points, width].map(String);
  const { stdin, stdout } = spawn(scipy.python, [SCRIPT, dtype, ...sizes], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const replies = createInterface(stdout)[Symbol.asyncIterator]();
  stdin.write(new Uint8Array(signals.buffer, signals.byteOffset, signals.byteLength));

  async function ask(request: 'time' | 'power'): Promise<string> {
    stdin.write(`${request}\n`);
    const reply = await replies.next();
    if (reply.done) throw new Error('Python stopped without replying.');
    return reply.value;
  }

  return {
    time: async () => JSON.parse(await ask('time')) as ScipySeconds,
    power: async () =>
      new Float64Array(new Uint8Array(Buffer.from(await ask('power'), 'base64')).buffer),
    close: () => stdin.end(),
  };
}
