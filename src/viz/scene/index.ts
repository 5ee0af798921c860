import { Ray, Vector3, type Plane } from 'three';
import { boundsOf } from '../../core/geometry/bounds';
import type { WholeSurface } from '../../core/geometry/drawable';
import type { Vector } from '../../core/geometry/vector';
import { Capture, type Picture } from './capture';
import type { Panel } from './description';
import { fly, planFlight, type Destination } from './flight';
import { LayerSet } from './layer-set';
import { layerFactory } from './layers/kinds';
import { Look, type SceneOptions } from './look';
import { Navigation } from './navigation';
import { OrbitCamera, type Pose } from './orbit-camera';
import type { AxisName } from './orientation';
import { OverlayLayer, type Overlay } from './overlay-layer';
import { Painter } from './painter';
import { Preloader } from './preloader';
import { firstHit, isHidden, type Hit } from './sight';
import { Stage } from './stage';
import { Subject } from './subject';
import type { Size } from './tiling';
import type { PanelPlace, Pixel } from './viewpoint';

export { contextOf } from './stage';
export type { Destination, Hit, Overlay, PanelPlace, Pose };

export interface SceneEvents {
  onPick(hit: Hit): void;
  onHover(hit: (Hit & Pixel) | null): void;
  /** Follows each render, so that markers laid over the canvas can keep up. */
  onDraw(): void;
}

const NOTHING = new Subject({
  origin: [0, 0, 0],
  box: boundsOf([]),
  stance: { flat: false, normal: [0, 0, 1], subject: new Float32Array() },
});

/** The 3D view: panels of layers to turn, zoom and pick from, on a canvas that CSS sizes. */
export class Scene {
  private readonly camera = new OrbitCamera(NOTHING);
  private readonly look = new Look();
  private readonly createLayer = layerFactory(this.look);
  private readonly live = new LayerSet(this.createLayer);
  private readonly overlay = new OverlayLayer(this.look);
  private readonly listeners = new AbortController();
  private readonly stage: Stage;
  private readonly painter: Painter;
  private readonly preloader: Preloader;
  private readonly pictures: Capture;
  private hovering = false;
  private stopFlight: (() => void) | undefined;

  /** Throws if there is no WebGL 2. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly events: SceneEvents,
  ) {
    this.camera.arrangement = this.live;
    this.stage = new Stage(
      canvas,
      (size) => (this.camera.size = size),
      () => this.draw(),
    );
    this.painter = new Painter(this.stage.renderer, this.look);
    this.preloader = new Preloader(this.stage.renderer);
    this.pictures = new Capture(this.stage.renderer, this.look, new LayerSet(this.createLayer));
    new Navigation(
      canvas,
      this.camera,
      {
        positionAt: (pixel) => this.hitAt(pixel)?.position ?? null,
        onMove: () => this.viewChanged(),
        onClick: (pixel) => this.pick(pixel),
        onHover: (pixel) => this.hover(pixel),
      },
      this.listeners.signal,
    );
  }

  /** Chooses the opening view from a surface, which need not be shown, then moves to `pose`. */
  frame(surface: Pick<WholeSurface, 'origin' | 'box' | 'stance'>, pose?: Pose | null): void {
    this.camera.open(new Subject(surface));
    if (pose) this.camera.moveTo(pose);
    this.overlay.setOrigin(surface.origin);
    this.viewChanged();
  }

  /** An array counts as changed only if it is another object. */
  show(panels: Panel[]): void {
    if (this.live.show(panels)) this.stage.requestDraw();
  }

  setOptions(options: SceneOptions): void {
    this.look.options = { ...options };
    this.camera.orthographic = options.orthographic;
    this.stage.requestDraw();
  }

  /** Lines and dots over every panel, kept until they are replaced. The camera stays put. */
  setOverlay(overlay: Overlay | null): void {
    this.overlay.show(overlay);
    this.stage.requestDraw();
  }

  get pose(): Pose | null {
    return this.camera.pose;
  }

  /** In CSS pixels. */
  panels(): PanelPlace[] {
    return this.camera.viewpoints().map(({ place }) => place);
  }

  /** Where on the canvas a position is drawn, or null if it is outside the panel. */
  locate(position: Vector, panel: number): (Pixel & { hidden: boolean }) | null {
    const layers = this.live.panels[panel];
    const view = this.camera.viewpoint(panel);
    const located = new Vector3(...position);
    const pixel = view.project(located);
    if (!layers || !pixel) return null;
    const ray = new Ray(view.eyeFor(located)).lookAt(located);
    return { ...pixel, hidden: isHidden(layers, located, ray, this.clip) };
  }

  /** Where the first panel draws a position, whatever lies in front of it. */
  pixelOf(position: Vector): Pixel | null {
    return this.camera.viewpoint(0).project(new Vector3(...position));
  }

  /** What a click in the middle of the first panel does, for the keyboard. */
  pickCentre(): void {
    this.pick(this.camera.viewpoint(0).centre);
  }

  /** Returns to the opening view. */
  fit(): void {
    this.camera.fit();
    this.viewChanged();
  }

  /** Centres a place, seen from a side on which it shows. Any other move ends the flight. */
  flyTo(destination: Destination): void {
    const { from, to } = planFlight(destination, this.camera, this.live, this.clip);
    const move = (pose: Pose): void => {
      this.camera.moveTo(pose);
      this.stage.requestDraw();
    };
    this.viewChanged();
    if (destination.atOnce) move(to);
    else this.stopFlight = fly(from, to, move);
  }

  viewAlong(axis: AxisName): void {
    this.camera.viewAlong(axis);
    this.viewChanged();
  }

  /** A picture from the same camera, on a transparent background. The live view is untouched. */
  capture(panels: Panel[], size: Size, dark: boolean): Picture {
    return this.pictures.take(panels, this.camera, size, dark);
  }

  /** Gives up the WebGL context too, so the canvas cannot serve another scene. */
  dispose(): void {
    this.stopFlight?.();
    this.listeners.abort();
    this.pictures.release();
    this.live.clear();
    this.painter.release();
    this.overlay.dispose();
    this.stage.dispose();
  }

  private get clip(): Plane | null {
    return this.look.clipPlane(this.live.bounds.radius);
  }

  private draw(): void {
    if (!this.preloader.advance(this.live.panels.flat())) return this.stage.requestDraw();
    const { width, height } = this.canvas;
    this.painter.paint(this.live, this.camera.viewpoints(), {
      target: null,
      region: { x: 0, y: 0, width, height },
      density: devicePixelRatio,
      lineScale: devicePixelRatio,
      dark: this.look.options.dark,
      overlay: this.overlay.object,
    });
    this.events.onDraw();
  }

  private viewChanged(): void {
    this.stopFlight?.();
    this.hover(null);
    this.stage.requestDraw();
  }

  private hitAt(pixel: Pixel): Hit | null {
    const panel = this.camera.panelAt(pixel);
    const view = this.camera.viewpoint(panel);
    if (!view.contains(pixel)) return null;
    const hit = firstHit(this.live.panels[panel], view.rayThrough(pixel), this.clip);
    return hit && { ...hit, panel };
  }

  private pick(pixel: Pixel): void {
    const hit = this.hitAt(pixel);
    if (hit) this.events.onPick(hit);
  }

  private hover(pixel: Pixel | null): void {
    const hit = pixel && this.hitAt(pixel);
    if (hit) this.events.onHover({ ...hit, ...pixel });
    else if (this.hovering) this.events.onHover(null);
    this.hovering = hit !== null;
  }
}
