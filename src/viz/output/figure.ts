// The caption has a strip at the top, and legends and the triad a column on the right, so nothing
// is drawn over the data. Lengths are in units that grow with the figure.

import type { Rectangle } from '../scene/tiling';
import type { Shot } from '../shot';
import { drawLegend } from './legend';
import { loadFont, PALETTES, Pen } from './pen';
import type { Size } from './pen';

export interface Look extends Size {
  dark: boolean;
  transparent: boolean;
}

type Panel = Shot['panels'][number];

/** A figure is at least this many units across and down. */
const LEAST = { width: 720, height: 540 };
const MARGIN = 18;
const CAPTION_HEIGHT = 64;
const COLUMN_WIDTH = 76;
const TALLEST_LEGEND = 320;
const TRIAD_RADIUS = 32;
const TIME_WIDTH = 130;
const LABEL_HEIGHT = 22;
const SMALL_TRIAD_RADIUS = 22;
const TOO_LARGE = 'This browser cannot make so large a picture. Choose a smaller one.';

function pixelsPerUnit({ width, height }: Size): number {
  return Math.min(width / LEAST.width, height / LEAST.height);
}

/** The pixels of a figure that are left for the 3D view. */
export function viewRectangle(size: Size): Rectangle {
  const pixels = (units: number): number => Math.round(units * pixelsPerUnit(size));
  return {
    x: pixels(MARGIN),
    y: pixels(CAPTION_HEIGHT),
    width: size.width - pixels(3 * MARGIN + COLUMN_WIDTH),
    height: size.height - pixels(CAPTION_HEIGHT + MARGIN),
  };
}

/** Sizes `canvas` and draws the figure on it. The shot is the size of `viewRectangle`. */
export async function drawFigure(canvas: HTMLCanvasElement, shot: Shot, look: Look): Promise<void> {
  const { title, subtitle, time, legends, panels } = shot;
  const words = [...legends.map(({ unit }) => unit), ...panels.map(({ label }) => label)];
  await loadFont([title, subtitle, time, ...words].join(''));

  // Setting the size also clears the canvas.
  canvas.width = look.width;
  canvas.height = look.height;
  const context = canvas.getContext('2d');
  if (!context) throw new Error(TOO_LARGE);
  const pen = new Pen(context, PALETTES[look.dark ? 'dark' : 'light']);
  if (!look.transparent) {
    context.fillStyle = pen.palette.paper;
    context.fillRect(0, 0, look.width, look.height);
  }
  const scale = pixelsPerUnit(look);
  const view = viewRectangle(look);
  const labelled = panels.some(({ label }) => label);
  if (!labelled) context.drawImage(shot.image, view.x, view.y, view.width, view.height);

  context.scale(scale, scale);
  const [width, height] = [look.width / scale, look.height / scale];
  const room = width - 2 * MARGIN - (time ? TIME_WIDTH + MARGIN : 0);
  pen.text(title, MARGIN, 26, { size: 18, bold: true, room });
  pen.text(subtitle, MARGIN, 47, { size: 12.5, soft: true, room });
  pen.text(time, width - MARGIN, 26, { size: 16, align: 'right', room: TIME_WIDTH });

  for (const pin of labelled ? [] : panels[0].pins)
    pen.pin(pin.label, (view.x + pin.x) / scale, (view.y + pin.y) / scale, pin.colour);

  const oneCamera = new Set(panels.map(({ axes }) => axes.join())).size === 1;
  for (const panel of labelled ? panels : []) {
    const place = {
      x: (view.x + panel.x) / scale,
      y: (view.y + panel.y) / scale,
      width: panel.width / scale,
      height: panel.height / scale,
    };
    drawPanel(pen, shot.image, panel, place, !oneCamera);
  }

  const x = width - MARGIN - COLUMN_WIDTH;
  const triadTop = height - MARGIN - 2 * TRIAD_RADIUS;
  const share = Math.min(TALLEST_LEGEND, (triadTop - CAPTION_HEIGHT) / legends.length);
  for (const [index, legend] of legends.entries()) {
    const y = CAPTION_HEIGHT + index * share;
    drawLegend(pen, legend, { x, y, width: COLUMN_WIDTH, height: share - MARGIN });
  }
  if (oneCamera) drawTriad(pen, panels[0].axes, x, triadTop, TRIAD_RADIUS);
}

/** One of several views, shrunk to leave a strip for its label and perhaps a triad of its own. */
function drawPanel(
  pen: Pen,
  image: HTMLCanvasElement,
  panel: Panel,
  { x, y, width, height }: Rectangle,
  withTriad: boolean,
): void {
  const triadWidth = withTriad ? 2 * SMALL_TRIAD_RADIUS : 0;
  const strip = Math.min(height / 2, Math.max(LABEL_HEIGHT, triadWidth));
  const shrunk = (width * (height - strip)) / height;
  const from = [panel.x, panel.y, panel.width, panel.height] as const;
  pen.context.imageSmoothingQuality = 'high';
  pen.context.drawImage(
    image,
    ...from,
    x + (width - shrunk) / 2,
    y + strip,
    shrunk,
    height - strip,
  );
  const zoom = shrunk / panel.width;
  for (const pin of panel.pins) {
    const across = x + (width - shrunk) / 2 + zoom * (pin.x - panel.x);
    pen.pin(pin.label, across, y + strip + zoom * (pin.y - panel.y), pin.colour);
  }
  pen.line(x, y, width - 8, 0, pen.palette.line);
  pen.text(panel.label, x, y + 12, { size: 13, bold: true, room: width - 8 - triadWidth });
  if (withTriad) drawTriad(pen, panel.axes, x + width - 8 - triadWidth, y + 2, strip / 2);
}

/** Within the square whose top left corner is given. */
function drawTriad(pen: Pen, axes: Panel['axes'], left: number, top: number, radius: number): void {
  const [x, y, arm] = [left + radius, top + radius, radius - 12];
  for (const [axis, [right, up]] of axes.entries()) {
    const length = Math.hypot(right, up);
    // An axis that points at the viewer would only put its letter on the origin.
    if (length < 0.2) continue;
    const reach = arm + 7 / length;
    pen.line(x, y, arm * right, -arm * up);
    pen.text('xyz'[axis], x + reach * right, y - reach * up, { size: 11, align: 'center' });
  }
}

export function encodePng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error(TOO_LARGE))), 'image/png');
  });
}
