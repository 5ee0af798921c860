import type { ColourScale } from './colour-scale';
import type { Rectangle } from './scene/tiling';

/** One rendered picture of the 3D view, and all that a figure must say about it. */
export interface Shot {
  /** On a transparent background, at the size that was asked for. */
  image: HTMLCanvasElement;
  /** "p, 60–140 Hz". */
  title: string;
  /** "kinematic × 1.2 kg/m³", or ''. */
  subtitle: string;
  /** "0.5412 s", or '' for a map that stands still. */
  time: string;
  /** One for each unit on show. */
  legends: { scale: ColourScale; unit: string }[];
  /** The label is '' where there is only one. `axes` are x, y and z as rightwards, upwards, outwards. */
  panels: (Rectangle & { label: string; axes: [number, number, number][]; pins: PinMark[] })[];
}

/** At a pixel of the image. */
export interface PinMark {
  x: number;
  y: number;
  label: string;
  colour: string;
}
