/** What stands in for a value that is missing. */
const MISSING = '–';

/** To so many significant digits, without trailing zeros; with an exponent only when extreme. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return MISSING;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) {
    return Number(value.toPrecision(digits)).toExponential().replace('+', '');
  }
  // Whole digits are never rounded away: 101325 is not 101300.
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** With as many decimals as it takes to tell apart values `resolution` apart. */
export function formatFixed(value: number, resolution: number): string {
  if (!Number.isFinite(value)) return MISSING;
  if (!(resolution > 0)) return formatNumber(value, 6);
  const decimals = Math.max(0, Math.ceil(-Math.log10(resolution) - 1e-9));
  if (decimals > 9) return formatNumber(value, 6);
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

export function formatLevel(level: number): string {
  return formatFixed(level, 0.01);
}

export function formatCount(count: number, noun?: string): string {
  const number = count.toLocaleString('en-US');
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

export function withUnit(number: string, unit: string): string {
  if (!unit || number === MISSING) return number;
  return unit === '°' ? number + unit : `${number} ${unit}`;
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${units[power]}`;
}
