import { valueAt } from '../../../viz/plots/axis';
import type { Axis } from '../../../viz/plots/axis';

const NARROWEST = 1e-6;

/** The part of an axis on show, as fractions of the whole. */
export class Zoom {
  start = $state(0);
  end = $state(1);

  get zoomed(): boolean {
    // Zooming out by the steps that went in comes back only to within rounding.
    return this.end - this.start < 1 - 1e-9;
  }

  of(whole: Axis): Axis {
    return { ...whole, min: valueAt(whole, this.start), max: valueAt(whole, this.end) };
  }

  /** Widens the view by `factor`, about a fraction of what is on show. */
  scale(factor: number, about: number): void {
    const length = this.end - this.start;
    const wanted = Math.min(1, Math.max(NARROWEST, length * factor));
    this.#show(this.start + about * (length - wanted), wanted);
  }

  /** Moves by a fraction of what is on show. */
  pan(fraction: number): void {
    const length = this.end - this.start;
    this.#show(this.start + fraction * length, length);
  }

  reset(): void {
    this.#show(0, 1);
  }

  #show(start: number, length: number): void {
    this.start = Math.min(1 - length, Math.max(0, start));
    this.end = this.start + length;
  }
}
