import type { InstancedBufferGeometry, Mesh } from 'three';
import { describe, expect, it } from 'vitest';
import { Look } from '../../../../src/viz/scene/look';
import { OverlayLayer } from '../../../../src/viz/scene/overlay-layer';

/** The two ends of the first stroke of everything that is drawn. */
function strokes({ object }: OverlayLayer): string[] {
  const drawn = object.children.filter(({ visible }) => visible) as Mesh<InstancedBufferGeometry>[];
  const ends = drawn.map(({ geometry: { attributes } }) =>
    [attributes.start, attributes.end]
      .map((end) => [end.getX(0), end.getY(0), end.getZ(0)])
      .join(' '),
  );
  return [...new Set(ends)];
}

describe('OverlayLayer', () => {
  it("follows the surface's origin before narrowing to float32, and clears", () => {
    const layer = new OverlayLayer(new Look());
    layer.show({
      segments: Float64Array.of(1e9 + 1, 2, 3, 1e9 + 4, 5, 6),
      points: Float64Array.of(1e9 + 7, 8, 9),
      missing: new Float64Array(),
      colour: '#12c98b',
    });
    layer.setOrigin([1e9, 0, 1]);
    expect(strokes(layer)).toEqual(['1,2,2 4,5,5', '7,8,8 7,8,8']);
    layer.show(null);
    expect(strokes(layer)).toEqual([]);
  });
});
