import type { Abscissa, PlaceRequest } from '../../../core/explore/place-tasks';
import { datasetKind } from '../../../core/model/dataset';
import type { Dataset } from '../../../core/model/dataset';
import { formatNumber } from '../../../core/model/format-number';
import { sweptTitle } from '../../../core/model/showing';
import { positionUnit } from '../../../core/model/waves';
import type { Slot } from '../slot.svelte';

export const ABSCISSA_NAMES: Record<Abscissa, string> = {
  distance: 'Distance',
  x: 'x',
  y: 'y',
  z: 'z',
  point: 'Point',
};

/** A rake or a profile, whose points follow one another. */
export function isLine(dataset: Dataset): boolean {
  return dataset.points.mesh !== undefined && datasetKind(dataset) === 'channels';
}

/** What a dataset's points can be graphed against, the most usual first. */
function abscissasOf(dataset: Dataset): Abscissa[] {
  if (!dataset.geometry.positions) return ['point'];
  if (sweptTitle(dataset)) return ['x'];
  if (isLine(dataset)) return ['distance', 'x', 'y', 'z', 'point'];
  return dataset.points.mesh ? ['x', 'y', 'z'] : ['point', 'distance', 'x', 'y', 'z'];
}

/** The position axis of a graph. */
export class Placing {
  constructor(private readonly slot: Slot) {}

  get options(): Abscissa[] {
    return abscissasOf(this.slot.exploration.dataset);
  }

  get abscissa(): Abscissa {
    const { settings, kind } = this.slot;
    return (
      this.options.find((option) => option === settings.abscissas.get(kind.name)) ?? this.options[0]
    );
  }

  choose(chosen: Abscissa): void {
    this.slot.settings.abscissas.set(this.slot.kind.name, chosen);
  }

  get #scaled(): boolean {
    return this.slot.exploration.dataset.scales?.length !== undefined;
  }

  get #unit(): string {
    return positionUnit(this.slot.exploration.dataset);
  }

  get #swept(): string | undefined {
    return sweptTitle(this.slot.exploration.dataset);
  }

  get title(): string {
    if (this.#swept) return this.#swept;
    const name = ABSCISSA_NAMES[this.abscissa];
    if (this.abscissa === 'point') return name;
    return this.#scaled ? `${name} / L` : `${name} (${this.#unit})`;
  }

  format(value: number): string {
    if (this.#swept) return `${this.#swept}: ${formatNumber(value)}`;
    if (this.abscissa === 'point') return `Point ${value}`;
    return `${formatNumber(value)} ${this.#scaled ? 'L' : this.#unit}`;
  }

  /** Null for a dataset that has no place on this axis. */
  requestFor(dataset: Dataset): PlaceRequest | null {
    const { abscissa } = this;
    const { geometry, numbers, scales } = dataset;
    const length = this.#scaled ? scales?.length : 1;
    if (abscissa !== 'point' && positionUnit(dataset) !== this.#unit) return null;
    if (sweptTitle(dataset) !== this.#swept) return null;
    if (!length || !abscissasOf(dataset).includes(abscissa)) return null;
    return {
      abscissa,
      count: geometry.sizes.length,
      positions: geometry.positions,
      numbers,
      length,
    };
  }
}
