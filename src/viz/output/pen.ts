export interface Size {
  width: number;
  height: number;
}

/** The app's font. A figure's colours are its own, since it need not be in the app's theme. */
const FONT = "'Inter Variable', system-ui, sans-serif";

export const PALETTES = {
  light: { paper: '#ffffff', ink: '#18202a', soft: '#596473', line: '#c3cad3' },
  dark: { paper: '#0d1014', ink: '#e4e9ef', soft: '#98a3b1', line: '#3d4754' },
};

export type Palette = typeof PALETTES.light;

interface Lettering {
  size: number;
  bold?: boolean;
  soft?: boolean;
  /** With the context's present stroke. */
  edged?: boolean;
  align?: CanvasTextAlign;
  /** Longer text is set smaller. */
  room?: number;
}

/** A canvas does not wait for a font, and each script of this one is a file of its own. */
export async function loadFont(text: string): Promise<void> {
  // Without it the fallback is used, which is no reason to refuse a picture.
  await document.fonts.load(`12px ${FONT}`, `0${text}`).catch(() => undefined);
}

/** Draws text and lines in a figure's own units. */
export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly palette: Palette,
  ) {}

  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, lettering: Lettering): void {
    const { size, bold, soft, edged, align = 'left', room = Infinity } = lettering;
    const { context, palette } = this;
    const font = (pixels: number): string => `${bold ? 600 : 400} ${pixels}px ${FONT}`;
    context.font = font(size);
    const { width } = context.measureText(text);
    if (width > room) context.font = font((size * room) / width);
    context.fillStyle = soft ? palette.soft : palette.ink;
    context.textAlign = align;
    context.textBaseline = 'middle';
    if (edged) context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }

  /** A dot and its label, each edged so that it shows on any colour. */
  pin(label: string, x: number, y: number, colour: string): void {
    const { context, palette } = this;
    context.save();
    Object.assign(context, { lineWidth: 3, lineJoin: 'round', strokeStyle: palette.paper });
    context.beginPath();
    context.arc(x, y, 4.5, 0, 2 * Math.PI);
    context.stroke();
    context.fillStyle = colour;
    context.fill();
    this.text(label, x + 9, y, { size: 11, bold: true, edged: true });
    context.restore();
  }

  line(x: number, y: number, right: number, down: number, colour = this.palette.soft): void {
    const { context } = this;
    context.strokeStyle = colour;
    context.lineCap = 'round';
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x + right, y + down);
    context.stroke();
  }
}
