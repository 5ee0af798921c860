import type { Recording } from '../formats/format';

/**
 * The files that make up each of a format's recordings: those that hold its frames, and of the
 * `shared` ones, such as case files and meshes, those that lie nearest to them.
 */
export function filesOfEach(
  recordings: Recording[],
  recognised: string[],
  shared: string[],
): string[][] {
  const own = recordings.map(({ name, pieces }) => {
    const paths = pieces.flatMap((piece) => piece.paths);
    if (paths.length > 0) return new Set(paths);
    // Geometry alone has no frames, but is named after its file.
    const namesakes = recognised.filter((path) => path.split('/').at(-1)?.includes(name));
    return new Set(namesakes.length > 0 ? namesakes : recognised);
  });
  const firsts = own.map(([first = '']) => first.split('/'));
  for (const path of shared.filter((one) => !own.some((files) => files.has(one)))) {
    const steps = path.split('/');
    const depths = firsts.map((first) => steps.findIndex((step, at) => step !== first[at]));
    const deepest = Math.max(...depths);
    own.forEach((files, index) => depths[index] === deepest && files.add(path));
  }
  return own.map((files) => [...files]);
}
