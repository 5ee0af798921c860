/**
 * Corner `c` of a cube is one step along axis `a` if bit `a` of `c` is set. The edge from corner
 * `c` along axis `a` is `3 c + a`. These faces run anticlockwise, seen from outside.
 */
// prettier-ignore
const FACES = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

const edgeBetween = (a: number, b: number): number => 3 * Math.min(a, b) + Math.log2(a ^ b);

/**
 * The marching-cubes triangles, as edges, where bit `c` of `inside` is set for the corners within
 * the surface. They face outwards. On each face every run of such corners is cut off by itself,
 * which the cube beyond does too, so the surface has no cracks.
 */
function trianglesOf(inside: number): Uint8Array {
  const isIn = (corner: number): boolean => ((inside >> corner) & 1) === 1;
  const following = new Map<number, number>();
  for (const face of FACES) {
    const corner = (at: number): number => face[at % 4];
    for (let enter = 0; enter < 4; enter++) {
      if (isIn(corner(enter)) || !isIn(corner(enter + 1))) continue;
      let leave = enter + 1;
      while (isIn(corner(leave + 1))) leave++;
      following.set(
        edgeBetween(corner(enter), corner(enter + 1)),
        edgeBetween(corner(leave), corner(leave + 1)),
      );
    }
  }

  const triangles: number[] = [];
  for (const start of following.keys()) {
    const loop: number[] = [];
    for (let edge: number | undefined = start; edge !== undefined;) {
      const next = following.get(edge);
      if (following.delete(edge)) loop.push(edge);
      edge = next;
    }
    for (let at = 2; at < loop.length; at++) triangles.push(loop[0], loop[at - 1], loop[at]);
  }
  return Uint8Array.from(triangles);
}

export const CUBE_CASES: Uint8Array[] = Array.from({ length: 256 }, (_, bits) => trianglesOf(bits));
