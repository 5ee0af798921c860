// Prints one WebAssembly module of the kernel as base64. Arguments: FOLDER ENTRY f32|f64

import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const FLAGS = '-O3 --runtime stub --noAssert --memoryBase 1024 --enable simd'.split(' ');

/**
 * Inlines every call that is not recursive. AssemblyScript's own way is a decorator on each
 * function, which is not TypeScript and would put the source beyond ESLint and Prettier.
 */
class InlineEverything {
  afterCompile(module: binaryen.Module): void {
    // The heap leaves the first kilobyte empty; knowing so, Binaryen folds offsets into loads.
    binaryen.setLowMemoryUnused(true);
    binaryen.setAlwaysInlineMaxSize(100_000);
    module.runPasses(['inlining-optimizing']);
  }
}

async function compile(sources: string, entry: string, real: string): Promise<string> {
  let base64 = '';
  const { error, stderr } = await asc.main(
    [entry, '--baseDir', sources, '--outFile', 'kernel.wasm', ...FLAGS],
    {
      transforms: [InlineEverything] as unknown as asc.Transform[],
      readFile: (name, folder) =>
        basename(name) === 'real.ts'
          ? `export type Real = ${real};`
          : name.endsWith('.ts')
            ? readFileSync(resolve(folder, name), 'utf8')
            : null,
      writeFile: (_, contents) => {
        base64 = Buffer.from(contents).toString('base64');
      },
    },
  );
  if (error) throw new Error(`The kernel did not compile.\n${stderr.toString()}`, { cause: error });
  return base64;
}

process.stdout.write(await compile(process.argv[2], process.argv[3], process.argv[4]));
