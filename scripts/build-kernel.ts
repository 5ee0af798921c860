// Compiles the SIMD kernel, once for each precision, into a TypeScript module of base64 text.
// That loads alike in a page, a worker, Node and the tests, with no file to find or fetch.

import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const here = (path: string): string => join(import.meta.dirname, path);
const COMPILER = here('compile-kernel.ts');
const SOURCES = here('../src/core/signal/kernel/assembly');
const TARGET = here('../src/core/signal/kernel/wasm.generated.ts');

const MODULES = {
  FLOAT32_WASM: ['index.ts', 'f32'],
  FLOAT64_WASM: ['index.ts', 'f64'],
  PACKING_WASM: ['packing.ts', 'f32'],
};

/** Of all that decides the result. Compiling takes longer than the rest of the build. */
function fingerprint(): string {
  const hash = createHash('sha256').update(JSON.stringify(MODULES));
  const sources = readdirSync(SOURCES)
    .sort()
    .map((name) => join(SOURCES, name));
  for (const path of [...sources, COMPILER, here('../package-lock.json')].filter(existsSync))
    hash.update(readFileSync(path));
  return hash.digest('hex');
}

async function declare([name, args]: [string, string[]]): Promise<string> {
  // Left to optimise Binaryen, V8 can spend minutes on it, and Node waits for that before it exits.
  const command = ['--liftoff-only', COMPILER, SOURCES, ...args];
  const { stdout } = await promisify(execFile)(process.execPath, command, { maxBuffer: Infinity });
  return `export const ${name}: string = '${stdout}';\n`;
}

const heading = `// Made from assembly/ by scripts/build-kernel.ts. ${fingerprint()}\n`;
if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(heading)) {
  const declarations = await Promise.all(Object.entries(MODULES).map(declare));
  writeFileSync(TARGET, heading + declarations.join(''));
}
