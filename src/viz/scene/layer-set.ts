import { Sphere } from 'three';
import type { Layer, Panel } from './description';
import type { DrawnLayer } from './layers/drawn-layer';
import { canBecome } from './layers/kinds';
import type { Arrangement } from './orbit-camera';

interface Entry {
  description: Layer;
  drawn: DrawnLayer;
}

/** Matches each new description of the panels with the GPU objects that the last one left. */
export class LayerSet implements Arrangement {
  /** There is always at least one panel. */
  panels: DrawnLayer[][] = [[]];
  alongs: Panel['along'][] = [undefined];
  bounds = new Sphere();
  private entries: Entry[] = [];
  private retired: DrawnLayer[] = [];

  constructor(private readonly create: (description: Layer) => DrawnLayer) {}

  /** Returns whether anything changed. */
  show(described: Panel[]): boolean {
    const panels = described.length > 0 ? described : [{ layers: [] }];
    const wanted = panels.flatMap(({ layers }) => layers);
    const entries = this.entries.filter((old) => wanted.some((one) => same(old.description, one)));
    const spare = this.entries.filter((entry) => !entries.includes(entry));
    let changed = panels.length !== this.panels.length;

    const drawnFor = (layer: Layer): DrawnLayer => {
      const shown = entries.find(({ description }) => same(description, layer));
      if (shown) return shown.drawn;
      const description = { ...layer };
      const at = spare.findIndex((entry) => canBecome(entry.description, layer));
      const reused = at < 0 ? null : spare.splice(at, 1)[0];
      const drawn = reused?.drawn ?? this.create(description);
      drawn.update(description, reused?.description ?? null);
      entries.push({ description, drawn });
      changed = true;
      return drawn;
    };
    const drawn = panels.map(({ layers }) => layers.map(drawnFor));
    changed ||= panels.some(
      ({ along }, panel) =>
        along !== this.alongs[panel] || !sameItems(drawn[panel], this.panels[panel]),
    );

    this.entries = entries;
    this.panels = drawn;
    this.alongs = panels.map(({ along }) => along);
    this.bounds = entries.reduce((all, entry) => all.union(entry.drawn.bounds), new Sphere());
    this.retire(spare.map((entry) => entry.drawn));
    return changed;
  }

  /** Frees the layers that have gone. Call it after a draw. */
  sweep(): void {
    for (const drawn of this.retired.splice(0)) drawn.dispose();
  }

  clear(): void {
    this.show([]);
    this.sweep();
  }

  /**
   * A shader is deleted with its last user, so a cut that is dragged would compile one for each
   * step if the old layer went before the new one was drawn. One generation is enough to hold it.
   */
  private retire(layers: DrawnLayer[]): void {
    if (this.retired.length === 0) this.retired = layers;
    else for (const drawn of layers) drawn.dispose();
  }
}

function sameItems<Item>(a: Item[], b: Item[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** Field by field. A scale is small and often made afresh, so it is compared by value. */
function same<Fields extends object>(a: Fields, b: Fields): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Fields)[]).every((key) =>
    key === 'scale' && a[key] && b[key] ? same(a[key], b[key]) : Object.is(a[key], b[key]),
  );
}
