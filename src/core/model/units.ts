/** A value in SI is `value * scale + offset`. */
interface Conversion {
  unit: string;
  scale: number;
  offset: number;
}

const GRAVITY = 9.80665;
const INCH = 0.0254;
const FOOT = 0.3048;
const POUND = 0.45359237;
const POUND_FORCE = POUND * GRAVITY;

/** For each SI unit: spellings as `tidy` leaves them, then their scale and offset. */
const UNITS: Record<string, [spellings: string, scale: number, offset?: number][]> = {
  Pa: [
    ['Pa pascal pascals N/m2 kg/m/s2 kg/ms2 Па', 1],
    ['uPa', 1e-6],
    ['mPa', 1e-3],
    ['dyn/cm2 dyne/cm2 ubar', 0.1],
    ['hPa mbar millibar', 100],
    ['kPa kN/m2 кПа', 1e3],
    ['MPa N/mm2 МПа', 1e6],
    ['GPa', 1e9],
    ['bar', 1e5],
    ['atm', 101325],
    ['kgf/cm2', 1e4 * GRAVITY],
    ['psi lbf/in2', POUND_FORCE / INCH ** 2],
    ['ksi', (1e3 * POUND_FORCE) / INCH ** 2],
    ['psf lbf/ft2', POUND_FORCE / FOOT ** 2],
    ['Torr', 101325 / 760],
    ['mmHg', 13.5951 * GRAVITY],
    ['inHg', 13595.1 * GRAVITY * INCH],
    ['mmH2O mmWS', GRAVITY],
    ['cmH2O', 10 * GRAVITY],
    ['inH2O inWC inWG', 1000 * GRAVITY * INCH],
  ],
  s: [
    ['s sec secs second seconds sek sekunden 秒', 1],
    ['ms msec millisecond milliseconds мс', 1e-3],
    ['us usec microsecond microseconds', 1e-6],
    ['ns nsec nanosecond nanoseconds', 1e-9],
    ['min mins minute minutes', 60],
    ['h hr hrs hour hours', 3600],
    ['day days', 86400],
  ],
  m: [
    ['m meter meters metre metres', 1],
    ['km', 1e3],
    ['cm', 1e-2],
    ['mm', 1e-3],
    ['um micron', 1e-6],
    ['nm', 1e-9],
    ['in inch inches', INCH],
    ['ft foot feet', FOOT],
  ],
  'm/s': [
    ['m/s m/sec ms-1 mps', 1],
    ['cm/s', 1e-2],
    ['mm/s mms-1', 1e-3],
    ['km/h kmh kph', 1 / 3.6],
    ['ft/s', FOOT],
    ['in/s', INCH],
    ['mph', 0.44704],
    ['kt knot knots', 1852 / 3600],
  ],
  'm/s²': [
    ['m/s2 m/s/s ms-2', 1],
    ['mm/s2', 1e-3],
    ['ft/s2', FOOT],
    // Over time, "g" is an accelerometer's unit rather than a mass.
    ['g', GRAVITY],
  ],
  'm²/s²': [['m2/s2 m2s-2', 1]],
  'kg/m³': [
    ['kg/m3 kgm-3 g/l', 1],
    ['g/cm3 g/cc kg/l', 1e3],
    ['lb/ft3 lbm/ft3', POUND / FOOT ** 3],
    ['slug/ft3', POUND_FORCE / FOOT ** 4],
  ],
  K: [
    ['K kelvin', 1],
    ['C °C degC celsius', 1, 273.15],
    ['°F degF fahrenheit', 5 / 9, (459.67 * 5) / 9],
    ['°R degR rankine', 5 / 9],
  ],
  N: [
    ['N newton newtons', 1],
    ['mN', 1e-3],
    ['kN', 1e3],
    ['MN', 1e6],
    ['lbf', POUND_FORCE],
    ['kgf', GRAVITY],
  ],
  'N·m': [
    ['Nm N-m', 1],
    ['kNm kN-m', 1e3],
    ['lbfft lbf-ft ft-lbf', POUND_FORCE * FOOT],
  ],
  V: [
    ['V volt volts', 1],
    ['uV', 1e-6],
    ['mV', 1e-3],
    ['kV', 1e3],
  ],
  W: [
    ['W watt watts', 1],
    ['mW', 1e-3],
    ['kW', 1e3],
    ['MW', 1e6],
  ],
  Hz: [
    ['Hz hertz', 1],
    ['kHz', 1e3],
  ],
  'kg/s': [
    ['kg/s kgs-1', 1],
    ['g/s', 1e-3],
    ['kg/h', 1 / 3600],
  ],
};

/** In the other letter case these are more often labels than units: "Cl(c)", "Mic (G)". */
const CASE_MATTERS = new Set(['C', 'g', 'h', 'W']);

/** Gauge, absolute or differential, as in "psig" and "kPa (abs)": the size is the same. */
const PRESSURE_DATUM =
  /(?<=[kM]Pa|bar|psi),?(g|gau?ge|a|abs|absolute|d|diff|rel)$|(?<=Pa)(gau?ge|abs)$/i;

const bySpelling = new Map<string, Conversion>();
/** Null where only the letter case tells two units apart, as with mPa and MPa. */
const byLowerCase = new Map<string, Conversion | null>();

for (const [unit, multiples] of Object.entries(UNITS)) {
  for (const [spellings, scale, offset = 0] of multiples) {
    for (const spelling of spellings.split(' ')) {
      const conversion = { unit, scale, offset };
      const lower = spelling.toLowerCase();
      bySpelling.set(spelling, conversion);
      if (CASE_MATTERS.has(spelling)) continue;
      byLowerCase.set(lower, byLowerCase.has(lower) ? null : conversion);
    }
  }
}

/** Reduces "kg·m⁻³" and "kg m^-3" alike to "kgm-3". */
function tidy(unit: string): string {
  return unit
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replace(/[μΜ]/g, 'u')
    .replaceAll('−', '-')
    .replace(/[\s^*·⋅.()[\]{}]/g, '');
}

function lookUp(unit: string): Conversion | null | undefined {
  const spelling = tidy(unit).replace(PRESSURE_DATUM, '');
  return bySpelling.get(spelling) ?? byLowerCase.get(spelling.toLowerCase());
}

/** Whether `text` spells a unit, even one whose letter case leaves its size open ("MPA"). */
export function isUnit(text: string): boolean {
  return lookUp(text) !== undefined;
}

/** How to bring values in `unit` to SI. An unknown or ambiguous unit comes back unchanged. */
export function toSI(unit: string): Conversion {
  return { unit, scale: 1, offset: 0, ...lookUp(unit) };
}
