import type { TaskContext } from '../jobs/context';
import { envelopeSpectra } from '../signal/envelope';
import { modePower, sumModes } from '../signal/synthesis';
import type { Modes } from '../signal/synthesis';
import type { Matrix, Span } from '../store/matrix';
import { lendRows } from '../store/read-matrix';
import { lendScalar } from '../store/read-scalar';
import type { TileStorage } from '../store/storage';
import { writeBlock } from '../store/write-matrix';
import type { Animation, StoredModes } from './frame-tasks';
import { streamBlocks } from './stream-blocks';

interface StoredBand {
  modes: StoredModes;
  bins: Span;
}

export async function modesOfBlock(
  { matrices, block, modes }: { matrices: Matrix[]; block: number; modes: StoredModes },
  { storage, kernel }: TaskContext,
): Promise<void> {
  const frames = { start: 0, end: modes.frames };
  const { real, imaginary } = await lendScalar(
    storage,
    matrices,
    block,
    frames,
    ({ runs, width }) => kernel.forward({ runs, precision: Float32Array }, width),
  );
  await writeBlock(storage, modes.real, block, real);
  await writeBlock(storage, modes.imaginary, block, imaginary);
}

/** Returns the mean square of a block's band-passed signal, and stores what `animation` needs. */
export function filterBlock(
  request: StoredBand & { block: number; animation: Animation },
  { storage, kernel }: TaskContext,
): Promise<Float64Array> {
  const { block, animation } = request;
  return lendBand(storage, request, block, async (band, width) => {
    if ('matrices' in animation) {
      const frames = kernel.inverse(band, width, band.firstBin, band.frames);
      await writeBlock(storage, animation.matrices[0], block, frames);
    } else if ('envelope' in animation) {
      const { envelope, parts } = animation;
      for (const [part, spectrum] of envelopeSpectra(band, width, envelope).entries())
        await writeBlock(
          storage,
          parts[part],
          block,
          kernel.inverse(spectrum, width, 0, envelope.samples),
        );
    }
    return modePower(band, width);
  });
}

/** The band-passed field of some blocks at `position`, straight from storage. */
export function sumModesOfBlocks(
  { modes, bins, blocks, position }: StoredBand & { blocks: number[]; position: number },
  context: TaskContext,
): Promise<Float32Array[]> {
  const source = { matrices: [modes.real, modes.imaginary], blocks, rows: bins };
  return streamBlocks(context, source, ([real, imaginary], width) => {
    const field = new Float32Array(width);
    sumModes({ real, imaginary, firstBin: bins.start, frames: modes.frames }, position, field);
    return field;
  });
}

function lendBand<T>(
  storage: TileStorage,
  { modes, bins }: StoredBand,
  block: number,
  use: (band: Modes<Float32Array>, width: number) => T | Promise<T>,
): Promise<T> {
  return lendRows(storage, [modes.real, modes.imaginary], block, bins, ([real, imaginary], width) =>
    use({ real, imaginary, firstBin: bins.start, frames: modes.frames }, width),
  );
}
