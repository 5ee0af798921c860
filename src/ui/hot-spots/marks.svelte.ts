import type { Dataset } from '../../core/model/dataset';

/** What the list of hot spots asks the 3D view to mark. */
class Marks {
  /** The loudest point of each, in order of rank. */
  listed = $state.raw<{ dataset: Dataset; points: number[] } | null>(null);
  /** The point whose row has the pointer or the keyboard. */
  stressed = $state<number | null>(null);
}

export const marks = new Marks();
