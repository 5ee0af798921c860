import { Plane, Ray, Vector3, type Mesh, type ShaderMaterial } from 'three';
import { describe, expect, it, vi } from 'vitest';
import { drawable } from '../../../../src/core/geometry/drawable';
import { fanNormals, findFans } from '../../../../src/core/geometry/fans';
import { toImageRows } from '../../../../src/viz/scene/capture';
import type { Layer } from '../../../../src/viz/scene/description';
import { LayerSet } from '../../../../src/viz/scene/layer-set';
import { drawableArrows } from '../../../../src/viz/scene/layers/arrows-layer';
import { layerFactory } from '../../../../src/viz/scene/layers/kinds';
import type { SurfaceDescription } from '../../../../src/viz/scene/layers/surface-layer';
import { packVolume } from '../../../../src/viz/scene/layers/volume-texels';
import { Look } from '../../../../src/viz/scene/look';
import { firstHit } from '../../../../src/viz/scene/sight';
import { evenly, grid } from './surfaces';

const wall: SurfaceDescription = {
  kind: 'surface',
  surface: drawable(grid([0, 1, 2], [0, 1])),
  location: 'cell',
  values: Float32Array.of(1, 2),
  scale: { map: 'level', min: 0, max: 1 },
  owner: 1,
};

function showing(...panels: Layer[][]): LayerSet {
  const set = new LayerSet(layerFactory(new Look()));
  set.show(panels.map((layers) => ({ layers })));
  return set;
}

describe('LayerSet', () => {
  it('sees no change in a copy, and keeps the layer for new values', () => {
    const set = showing([wall]);
    const [[drawn]] = set.panels;
    expect(set.show([{ layers: [{ ...wall, scale: { ...wall.scale } }] }])).toBe(false);
    expect(set.show([{ layers: [wall], along: 'x' }])).toBe(true);
    expect(set.show([{ layers: [{ ...wall, values: null }], along: 'x' }])).toBe(true);
    expect(set.panels[0][0]).toBe(drawn);
  });

  it('shares geometry between bands, and frees it with the last of them', () => {
    const set = showing([wall], [{ ...wall, values: Float32Array.of(3, 4) }], [{ ...wall }]);
    const [first, second, third] = set.panels.flat();
    expect(third).toBe(first);
    expect(second).not.toBe(first);
    expect(second.mesh.geometry).toBe(first.mesh.geometry);

    const freed = vi.fn();
    first.mesh.geometry.addEventListener('dispose', freed);
    set.show([{ layers: [wall] }]);
    set.sweep();
    expect(freed).not.toHaveBeenCalled();
    set.clear();
    expect(freed).toHaveBeenCalledOnce();
  });

  it("reuses an isosurface's buffers until it outgrows them", () => {
    const sheet = (lines: number[]): Layer => {
      const surface = drawable(grid(lines, [0, 1]));
      return {
        kind: 'isosurface',
        isosurface: { ...surface, normals: surface.positions },
        colour: 'red',
      };
    };
    const set = showing([sheet([0, 1, 2])]);
    const { mesh } = set.panels[0][0];
    const { geometry } = mesh;
    set.show([{ layers: [sheet([0, 1])] }]);
    expect(mesh.geometry).toBe(geometry);
    expect(geometry.drawRange.count).toBe(6);
    set.show([{ layers: [sheet([0, 1, 2, 3, 4, 5])] }]);
    expect(mesh.geometry).not.toBe(geometry);
    expect(mesh.geometry.drawRange.count).toBe(30);
  });
});

describe('firstHit', () => {
  const above: Layer = { ...wall, surface: { ...wall.surface, origin: [1, 0, 4] }, owner: 2 };
  const [layers] = showing([above, wall]).panels;
  const down = new Ray(new Vector3(1.5, 0.25, 10), new Vector3(0, 0, -1));
  const ownerWithout = (x: number, z: number, constant: number) =>
    firstHit(layers, down, new Plane(new Vector3(x, 0, z), constant))?.owner;

  it("takes the nearest dataset, allowing for each one's origin", () => {
    expect(firstHit(layers, down, null)).toEqual({ owner: 2, point: 0, position: [1.5, 0.25, 4] });
  });

  it('passes through what is clipped away', () => {
    expect(ownerWithout(0, 1, -2)).toBe(1);
    expect(ownerWithout(0, -1, 2)).toBe(2);
    expect(ownerWithout(0, -1, 5)).toBeUndefined();
    expect(ownerWithout(1, 0, -1)).toBeUndefined();
    expect(ownerWithout(1, 0, -2)).toBe(2);
  });
});

it('packs a volume with zero at the exact middle, and NaN as empty', () => {
  const texels = new Uint8Array(10);
  packVolume(Float32Array.of(0, 9, -Infinity, NaN, -2), { map: 'signed', min: -2, max: 2 }, texels);
  expect([...texels]).toEqual([127, 254, 254, 254, 0, 254, 0, 0, 0, 254]);
});

it('leaves out arrows with no length or no value, and centres the rest', () => {
  const tails = Float64Array.of(1e9, 0, 0, 1e9 + 1, 0, 0, 1e9 + 2, 0, 0, NaN, 0, 0);
  const vectors = Float32Array.of(0, 0, 0, NaN, 1, 1, 0, 3, 0, 1, 1, 1);
  expect(drawableArrows({ tails, vectors })).toEqual({
    origin: [1e9 + 1, 0, 0],
    tails: [1, 0, 0],
    vectors: [0, 3, 0],
  });
});

it("turns WebGL's pixels the right way up, and divides out their alpha", () => {
  const image = new Uint8ClampedArray(8);
  toImageRows(Uint8Array.of(1, 2, 3, 255, 10, 20, 51, 51), 1, image);
  expect([...image]).toEqual([50, 100, 255, 51, 1, 2, 3, 255]);
});

it('draws every corner of a surface that is too large for one piece, also after a move', () => {
  const surface = drawable(grid(evenly(0, 300, 300), evenly(0, 220, 220)));
  const positions = surface.positions.map((coordinate) => coordinate + 1);
  const fans = findFans(surface);
  const placement = { positions, normals: fanNormals(surface, fans), fans, box: surface.box };
  const set = showing([{ ...wall, surface, placement }]);
  const [[drawn]] = set.panels;
  drawn.prepare?.();
  const pieces = [drawn.mesh, ...(drawn.mesh.children as Mesh[])];
  expect(pieces).toHaveLength(3);
  // The shader looks each corner's place up by its vertex.
  const moved = (drawn.mesh.material as ShaderMaterial).uniforms.vertexPositions.value.values;
  let corner = 0;
  let wrong = 0;
  for (const { position, vertex, slot } of pieces.map(({ geometry }) => geometry.attributes)) {
    for (let at = 0; at < position.count; at++, corner++) {
      const expected = surface.triangles[corner];
      const placed =
        position.getY(at) === surface.positions[3 * expected + 1] &&
        moved[3 * vertex.getX(at) + 1] === positions[3 * expected + 1];
      if (!placed || vertex.getX(at) !== expected || slot.getX(at) !== Math.floor(corner / 6))
        wrong++;
    }
  }
  expect([corner, wrong]).toEqual([6 * 300 * 220, 0]);
  set.clear();
});
