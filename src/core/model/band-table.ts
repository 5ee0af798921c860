import { formatNumber } from './format-number';

/** A result's bands, in Hz. A column for each property, since every bin may be a band. */
export interface BandTable {
  /** "fft", "single", "custom", or a proportional division such as "third". */
  division: string;
  low: Float64Array;
  centre: Float64Array;
  high: Float64Array;
  /** The centre as it is spoken of: 31.5 for 31.25. */
  nominal: Float64Array;
  /** How many bins each holds. */
  bins: Uint32Array;
  /** 1 where a frequency limit leaves out part of the band. */
  cut: Uint8Array;
}

/** 1 for a dataset with no bands. */
export function bandCount(bands: BandTable | undefined): number {
  return bands?.centre.length ?? 1;
}

/** "125 Hz" or "60–140 Hz"; as Strouhal numbers if `timeScale`, in seconds, is given. */
export function bandName(bands: BandTable, band: number, timeScale?: number): string {
  const byEdges = bands.division === 'single' || bands.division === 'custom';
  const centres = timeScale ? bands.centre : bands.nominal;
  const digits = bands.division === 'fft' ? 6 : 4;
  const numbers = (byEdges ? [bands.low[band], bands.high[band]] : [centres[band]])
    .map((hertz) => formatNumber(hertz * (timeScale ?? 1), timeScale ? digits - 1 : digits))
    .join('–');
  return timeScale ? `St ${numbers}` : `${numbers} Hz`;
}
