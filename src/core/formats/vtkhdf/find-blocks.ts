import { quoted } from '../text/lines';
import { Block } from './block';
import type { BlockType } from './block';
import type { Hdf5 } from './hdf5';

export const ROOT = '/VTKHDF';
const ASSEMBLY = `${ROOT}/Assembly`;
const LATEST_VERSION = 2;
const BLOCK_TYPES: BlockType[] = ['UnstructuredGrid', 'PolyData', 'ImageData'];
const COMPOSITE_TYPES = ['MultiBlockDataSet', 'PartitionedDataSetCollection'];
const CONVERT = 'In ParaView, apply Merge Blocks and save it again as VTKHDF or EnSight Gold.';
/** Links can make the assembly endless. */
const MOST_ASSEMBLY_GROUPS = 10_000;

/** The file's one dataset, which is given `name`, or the blocks of a composite. */
export function findBlocks(hdf5: Hdf5, name: string): Block[] {
  const [version = 1] = hdf5.numbersAttribute(ROOT, 'Version') ?? [];
  if (version > LATEST_VERSION) {
    const cause = `This is version ${version} of VTKHDF, and only 1 and 2 are read.`;
    throw hdf5.error(ROOT, cause, 'Save it as EnSight Gold or VTK XML.');
  }
  if (!COMPOSITE_TYPES.includes(typeOf(hdf5, ROOT) ?? '')) return [openBlock(hdf5, ROOT, name)];

  const names = assemblyNames(hdf5);
  const indexOf = (path: string): number => hdf5.numbersAttribute(path, 'Index')?.[0] ?? 0;
  const blocks = hdf5
    .children(ROOT)
    .map((child) => ({ child, path: `${ROOT}/${child}` }))
    .filter(({ path }) => path !== ASSEMBLY && hdf5.kind(path) === 'group' && typeOf(hdf5, path))
    .sort((a, b) => indexOf(a.path) - indexOf(b.path))
    .map(({ child, path }) => openBlock(hdf5, path, names.get(path) ?? child));
  if (blocks.length === 0) throw hdf5.error(ROOT, 'It has no blocks.');
  return blocks;
}

/** The first files of version 1 state no type. */
function typeOf(hdf5: Hdf5, path: string): string | undefined {
  const stated = hdf5.textAttribute(path, 'Type');
  if (stated) return stated;
  if (hdf5.numbersAttribute(path, 'WholeExtent')) return 'ImageData';
  return hdf5.children(path).includes('Types') ? 'UnstructuredGrid' : undefined;
}

function openBlock(hdf5: Hdf5, path: string, name: string): Block {
  const stated = typeOf(hdf5, path);
  if (!stated) throw hdf5.error(path, 'It has no Type.');
  const type = BLOCK_TYPES.find((known) => known === stated);
  if (!type) throw hdf5.error(path, `VTKHDF of the type ${quoted(stated)} is not read.`, CONVERT);
  return new Block(hdf5, path, type, name);
}

/** The names that the user gave to the blocks, by the blocks' paths. */
function assemblyNames(hdf5: Hdf5): Map<string, string> {
  const names = new Map<string, string>();
  const groups = [{ path: ASSEMBLY, name: '' }];
  for (const group of groups) {
    const children = hdf5.children(group.path);
    for (const name of children) {
      const path = `${group.path}/${name}`;
      const target = hdf5.linkTarget(path);
      if (!target) {
        if (groups.length < MOST_ASSEMBLY_GROUPS) groups.push({ path, name });
      } else if (!names.has(target)) {
        // A collection names the node, and links to the block under the block's own name.
        const isBare = target === `${ROOT}/${name}` && children.length === 1;
        names.set(target, (isBare && group.name) || name);
      }
    }
  }
  return names;
}
