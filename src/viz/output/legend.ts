import { formatFixed, formatNumber } from '../../core/model/format-number';
import { colourAt } from '../colour-maps';
import { tickStep } from '../colour-scale';
import type { ColourScale } from '../colour-scale';
import type { Rectangle } from '../scene/tiling';
import type { Shot } from '../shot';
import type { Pen } from './pen';

const BAR_WIDTH = 14;
const UNIT_HEIGHT = 28;
const TICK_SPACING = 44;
const LABEL_HEIGHT = 15;
const STOPS = 64;

/** Both ends, and the round numbers between them that have room on a bar of this height. */
export function legendTicks(
  scale: ColourScale,
  height: number,
): { fraction: number; label: string }[] {
  const { min, max, mark } = scale;
  const range = max - min;
  if (!(range > 0)) return [{ fraction: 0.5, label: formatNumber(min) }];
  const step = tickStep(scale, Math.max(2, height / TICK_SPACING));
  const margin = (range * LABEL_HEIGHT) / height;
  const first = Math.ceil((min + margin) / step);
  const count = Math.floor((max - margin) / step) - first + 1;
  const between = Array.from({ length: count }, (_, tick) => (first + tick) * step);
  const values = [min, ...between, max];
  // All share their decimals: enough for the ends too, which need not be round.
  const shows = (fineness: number): boolean =>
    [min, max].every((end) => Math.abs(Number(formatFixed(end, fineness)) - end) < range * 1e-4);
  const resolution = [step, step / 10].find(shows) ?? step / 100;
  const label = (value: number): string =>
    step < 1e-5 || step >= 1e7 ? formatNumber(value, 6) : formatFixed(value, resolution);
  const ticks = values.map((value) => ({
    fraction: (value - min) / range,
    label: label(value).replaceAll('-', '−'),
  }));
  if (!mark || !(mark.value > min && mark.value < max)) return ticks;
  const marked = { fraction: (mark.value - min) / range, label: mark.label };
  const isClear = ({ fraction }: typeof marked): boolean =>
    Math.abs(fraction - marked.fraction) * height > LABEL_HEIGHT;
  return [...ticks.filter(isClear), marked];
}

export function drawLegend(
  pen: Pen,
  { scale, unit }: Shot['legends'][number],
  { x, y, width, height }: Rectangle,
): void {
  const { context, palette } = pen;
  pen.text(scale.title ?? unit, x, y + 8, { size: 13, bold: true, room: width });

  const length = height - UNIT_HEIGHT;
  const bottom = y + height;
  const gradient = context.createLinearGradient(0, bottom, 0, bottom - length);
  for (let stop = 0; stop <= STOPS; stop++) {
    gradient.addColorStop(stop / STOPS, colourAt(scale.map, stop / STOPS));
  }
  context.fillStyle = gradient;
  context.fillRect(x, bottom - length, BAR_WIDTH, length);
  context.strokeStyle = palette.line;
  context.strokeRect(x, bottom - length, BAR_WIDTH, length);

  const indent = BAR_WIDTH + 8;
  for (const { fraction, label } of legendTicks(scale, length)) {
    const level = bottom - fraction * length;
    pen.line(x + BAR_WIDTH, level, 4, 0);
    pen.text(label, x + indent, level, { size: 12, room: width - indent });
  }
}
