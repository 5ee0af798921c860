import { Vector3 } from 'three';
import type { Surface } from '../../core/geometry/surface';
import type { ColourScale } from '../colour-scale';
import { ContextLayer } from './context-layer';
import { measureFacets } from './facets';
import { Navigation } from './navigation';
import { chooseOpeningView } from './opening-view';
import { OrbitCamera, type Pixel, type Pose } from './orbit-camera';
import { viewAxes, type AxisName } from './orientation';
import { OverlayLayer, type Overlay } from './overlay-layer';
import { Stage } from './stage';
import { SurfaceLayer, type SurfaceOptions } from './surface-layer';

export type { Overlay, Pose };

/** A point is a mesh cell or a mesh node, whichever holds the values, or several merged. */
export interface SceneEvents {
  /** `position` is the spot on the surface that was clicked, in the dataset's coordinates. */
  onPick(point: number, position: [number, number, number]): void;
  onHover(hover: { point: number; x: number; y: number } | null): void;
  /** Follows each render, so that markers laid over the canvas can keep up. */
  onDraw(): void;
}

const NO_TRIANGLES = { positions: new Float32Array(), triangles: new Uint32Array() };

/** The 3D view: a coloured surface to turn, zoom and pick from, on a canvas that CSS sizes. */
export class SurfaceScene {
  private readonly camera = new OrbitCamera(chooseOpeningView(measureFacets(NO_TRIANGLES)));
  private readonly stage: Stage;
  private readonly overlay = new OverlayLayer();
  private readonly context = new ContextLayer();
  private readonly listeners = new AbortController();
  private layer: SurfaceLayer | null = null;
  private scale: ColourScale = { map: 'level', min: 0, max: 1 };
  private options: SurfaceOptions = { smooth: true, edges: false, dark: false };
  private hovering = false;

  /** Throws if there is no WebGL 2. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly events: SceneEvents,
  ) {
    this.stage = new Stage(canvas, this.camera, () => events.onDraw());
    this.stage.scene.add(this.overlay.object, this.context.object);
    new Navigation(
      canvas,
      this.camera,
      {
        positionAt: (pixel) =>
          this.layer?.picker.cast(this.camera.rayThrough(pixel))?.position ?? null,
        onMove: () => this.viewChanged(),
        onClick: (pixel) => this.pick(pixel),
        onHover: (pixel) => this.hover(pixel),
      },
      this.listeners.signal,
    );
  }

  /** Replaces the surface and frames it unless a pose is given. It is grey until it has values. */
  setSurface(surface: Surface, location: 'cell' | 'node', pose?: Pose | null): void {
    const facets = measureFacets(surface);
    this.layer?.dispose();
    this.layer = new SurfaceLayer(surface, facets, location);
    this.layer.setColourScale(this.scale);
    this.layer.setOptions(this.options);
    this.stage.scene.add(this.layer.object);
    this.camera.open(chooseOpeningView(facets));
    if (pose) this.camera.moveTo(pose);
    this.overlay.setOrigin(surface.origin);
    this.viewChanged();
  }

  /** One value for each point; NaN, or null for all, shows as grey. The array may be reused. */
  setValues(values: Float32Array | null): void {
    this.layer?.setValues(values);
    this.stage.requestDraw();
  }

  setColourScale(scale: ColourScale): void {
    this.scale = { ...scale };
    this.layer?.setColourScale(scale);
    this.stage.requestDraw();
  }

  setOptions(options: SurfaceOptions): void {
    this.options = { ...options };
    this.layer?.setOptions(options);
    this.stage.requestDraw();
  }

  /** Lines and dots over the surface, kept until they are replaced. The camera stays put. */
  setOverlay(overlay: Overlay | null): void {
    this.overlay.show(overlay);
    this.stage.requestDraw();
  }

  /** Other geometry, drawn as a ghost around the surface. Call it after `setSurface`. */
  setContext(surfaces: Surface[]): void {
    if (!this.layer) return;
    this.camera.reachOutTo(this.context.show(surfaces, this.layer.surface.origin));
    this.stage.requestDraw();
  }

  get pose(): Pose | null {
    return this.camera.pose;
  }

  /** Where a position in the dataset's coordinates is drawn, or null if it is off the canvas. */
  locate(position: [number, number, number]): (Pixel & { hidden: boolean }) | null {
    if (!this.layer) return null;
    const { surface, picker } = this.layer;
    const inScene = new Vector3(...position).sub(new Vector3(...surface.origin));
    const pixel = this.camera.project(inScene);
    return pixel && { ...pixel, hidden: picker.hides(inScene, this.camera.perspective.position) };
  }

  /** The x, y and z unit vectors in view space: rightwards, upwards and towards the viewer. */
  axes(): [number, number, number][] {
    const toView = this.camera.perspective.quaternion.clone().invert();
    return viewAxes(toView).map(({ x, y, z }) => [x, y, z]);
  }

  /** What a click in the middle of the canvas does, for the keyboard. */
  pickCentre(): void {
    this.pick(this.camera.centre);
  }

  /** Returns to the opening view. */
  fit(): void {
    this.camera.fit();
    this.viewChanged();
  }

  viewAlong(axis: AxisName): void {
    this.camera.viewAlong(axis);
    this.viewChanged();
  }

  dispose(): void {
    this.listeners.abort();
    this.layer?.dispose();
    this.layer = null;
    this.overlay.dispose();
    this.context.dispose();
    this.stage.dispose();
  }

  private viewChanged(): void {
    this.hover(null);
    this.stage.requestDraw();
  }

  private pointAt(pixel: Pixel): number | null {
    return this.layer?.picker.pointAlong(this.camera.rayThrough(pixel)) ?? null;
  }

  private pick(pixel: Pixel): void {
    if (!this.layer) return;
    const { picker, surface } = this.layer;
    const hit = picker.cast(this.camera.rayThrough(pixel));
    if (!hit) return;
    const position = new Vector3(...surface.origin).add(hit.position);
    this.events.onPick(picker.pointOf(hit), position.toArray());
  }

  private hover(pixel: Pixel | null): void {
    const point = pixel && this.pointAt(pixel);
    if (pixel && point !== null) this.events.onHover({ point, ...pixel });
    else if (this.hovering) this.events.onHover(null);
    this.hovering = point !== null;
  }
}
