import { MathUtils, Vector3 } from 'three';
import type { Vector } from '../../core/geometry/vector';
import type { OrbitCamera } from './orbit-camera';
import type { Pixel } from './viewpoint';

interface NavigationHost {
  /** The position drawn at `pixel`, which panning and zooming take hold of. */
  positionAt(pixel: Pixel): Vector | null;
  onMove(): void;
  onClick(pixel: Pixel): void;
  onHover(pixel: Pixel | null): void;
}

/** A press that strays further than this many pixels is a drag. Fingers are less steady. */
const MOUSE_SLOP = 4;
const TOUCH_SLOP = 10;

const RADIANS_PER_PIXEL = 0.006;
const ZOOM_PER_PIXEL = 0.0018;
/** A touchpad's pinch arrives as a wheel with the control key, in much smaller steps. */
const PINCH_GAIN = 5;
/** Pixels in a wheel's unit, by `deltaMode`: pixel, line, page. */
const WHEEL_UNITS = [1, 33, 400];
const LARGEST_WHEEL_STEP = 400;

const KEY_ANGLE = MathUtils.degToRad(7.5);
const KEY_PIXELS = 40;
const KEY_ZOOM = 1.25;
const ARROWS: Partial<Record<string, Pixel>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** '=' and '_' share their keys with '+' and '-', so shift makes no difference. */
const ZOOM_KEYS: Partial<Record<string, number>> = { '+': 1, '=': 1, '-': -1, _: -1 };

/**
 * Moves a camera by mouse, touch and keyboard, until `signal` aborts. A drag orbits, or pans flat
 * data; shift or the right button does the other. The middle button, and axis views, always pan.
 */
export class Navigation {
  private readonly pointers = new Map<number, Pixel>();
  private anchor = new Vector3();
  /** Where the last gesture began. The keyboard works there too. */
  private panel = 0;
  private dragging = false;
  private panning = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: OrbitCamera,
    private readonly host: NavigationHost,
    signal: AbortSignal,
  ) {
    const options = { signal, passive: false };
    canvas.style.touchAction = 'none';
    canvas.addEventListener('pointerdown', (event) => this.press(event), options);
    canvas.addEventListener('pointermove', (event) => this.move(event), options);
    canvas.addEventListener('pointerup', (event) => this.release(event), options);
    canvas.addEventListener('pointercancel', (event) => this.release(event), options);
    canvas.addEventListener('pointerleave', () => host.onHover(null), options);
    canvas.addEventListener('wheel', (event) => this.wheel(event), options);
    canvas.addEventListener('keydown', (event) => this.key(event), options);
    canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  }

  private press(event: PointerEvent): void {
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.pixelOf(event));
    this.dragging = this.pointers.size > 1;
    const swapped = event.shiftKey || event.button === 2;
    if (!this.dragging) this.panel = this.camera.panelAt(this.grip());
    const mustPan = event.button === 1 || this.camera.isFixed(this.panel);
    this.panning = mustPan || swapped !== this.camera.showsFlatData;
    this.anchor = this.anchorAt(this.grip());
  }

  private move(event: PointerEvent): void {
    const pixel = this.pixelOf(event);
    const last = this.pointers.get(event.pointerId);
    if (!last) {
      this.host.onHover(pixel);
      return;
    }
    const slop = event.pointerType === 'mouse' ? MOUSE_SLOP : TOUCH_SLOP;
    this.dragging ||= Math.hypot(pixel.x - last.x, pixel.y - last.y) > slop;
    if (!this.dragging) return;

    const before = this.grip();
    this.pointers.set(event.pointerId, pixel);
    const after = this.grip();
    const [dx, dy] = [after.x - before.x, after.y - before.y];
    if (this.panning || this.pointers.size > 1) this.camera.pan(dx, dy, this.anchor, this.panel);
    else this.camera.orbit(dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL);
    if (before.spread > 0) this.camera.zoom(after.spread / before.spread, this.anchor, this.panel);
    this.host.onMove();
  }

  private release(event: PointerEvent): void {
    if (!this.pointers.delete(event.pointerId)) return;
    const clicked = event.type === 'pointerup' && event.button === 0 && !this.dragging;
    if (clicked) this.host.onClick(this.pixelOf(event));
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? PINCH_GAIN : 1);
    const step = MathUtils.clamp(pixels, -LARGEST_WHEEL_STEP, LARGEST_WHEEL_STEP);
    const pixel = this.pixelOf(event);
    if (this.pointers.size === 0) this.panel = this.camera.panelAt(pixel);
    this.camera.zoom(Math.exp(-step * ZOOM_PER_PIXEL), this.anchorAt(pixel), this.panel);
    this.host.onMove();
  }

  private key(event: KeyboardEvent): void {
    // Those combinations belong to the browser: history, and the zoom of the page.
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { camera, panel } = this;
    const { centre } = camera.viewpoint(panel);
    const turns = !event.shiftKey && !camera.isFixed(panel);
    const arrow = ARROWS[event.key];
    const zoom = ZOOM_KEYS[event.key];
    if (zoom) camera.zoom(KEY_ZOOM ** zoom, this.anchorAt(centre), panel);
    else if (!arrow) return;
    else if (turns) camera.orbit(arrow.x * KEY_ANGLE, arrow.y * KEY_ANGLE);
    else camera.pan(arrow.x * KEY_PIXELS, arrow.y * KEY_PIXELS, this.anchorAt(centre), panel);
    event.preventDefault();
    this.host.onMove();
  }

  /** Midway between the first two pointers that are down, and how far apart they are. */
  private grip(): Pixel & { spread: number } {
    const [a, b = a] = this.pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) };
  }

  private anchorAt(pixel: Pixel): Vector3 {
    const position = this.host.positionAt(pixel);
    return position
      ? new Vector3(...position)
      : this.camera.viewpoint(this.panel).besideTarget(pixel);
  }

  private pixelOf(event: MouseEvent): Pixel {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }
}
