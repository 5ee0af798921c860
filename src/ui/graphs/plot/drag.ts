import { clampFraction } from '../../../viz/plots/axis';

export interface Drag {
  /** Where it began and where it is, as fractions of the track's width. */
  from: number;
  to: number;
}

/** In pixels. A press that wanders less than this is a click. */
const SLOP = 3;

/** Follows a press across `track`, until it is released. */
export function followDrag(
  press: PointerEvent,
  track: HTMLElement,
  onMove: (drag: Drag) => void,
  onClick?: (at: number) => void,
): void {
  if (press.button !== 0) return;
  press.stopPropagation();
  const { left, width } = track.getBoundingClientRect();
  const fraction = ({ clientX }: PointerEvent): number => clampFraction((clientX - left) / width);
  const ended = new AbortController();
  const { signal } = ended;
  let moved = false;

  function move(event: PointerEvent): void {
    moved ||= Math.abs(event.clientX - press.clientX) > SLOP;
    if (moved) onMove({ from: fraction(press), to: fraction(event) });
  }

  function release(): void {
    ended.abort();
    if (!moved) onClick?.(fraction(press));
  }

  track.setPointerCapture(press.pointerId);
  track.addEventListener('pointermove', move, { signal });
  track.addEventListener('pointerup', release, { signal });
  track.addEventListener('pointercancel', () => ended.abort(), { signal });
}
