/** A place in WebAssembly memory, in bytes. */
export type Address = number;

/** Bytes in a SIMD vector, and in a complex one: real parts, then imaginary parts. */
export const VECTOR = 16;
export const COMPLEX = 32;

export type BatchArguments = [
  source: Address,
  pitch: number,
  size: number,
  columns: number,
  rows: number,
  shifts: Address,
];

/** What assembly/index.ts exports. Each routine is described where it is defined. */
export interface Routines {
  memory: WebAssembly.Memory;
  clear(target: Address, bytes: number): void;
  copyVectors(
    target: Address,
    targetStep: number,
    source: Address,
    sourceStep: number,
    count: number,
  ): void;
  move(target: Address, source: Address, bytes: number): void;

  spreadRows(target: Address, stripPitch: number, step: number, ...batch: BatchArguments): void;
  spreadColumns(target: Address, stripPitch: number, ...batch: BatchArguments): void;
  tallyRows(means: Address, squares: Address, before: number, ...batch: BatchArguments): void;

  decimate(radix: number, start: Address, end: Address, span: number, twiddles: Address): void;
  modulate(target: Address, sources: Address, factors: Address, count: number): void;

  storeEvenSpectrum(target: Address, pairs: Address, twiddles: Address, half: number): void;
  addEvenPower(target: Address, pairs: Address, twiddles: Address, half: number): void;
  sortEvenPower(target: Address, sums: Address, pairs: Address, half: number): void;
  storeOddSpectrum(target: Address, bins: Address, length: number): void;
  addOddPower(target: Address, bins: Address, length: number): void;
  storeHartley(
    target: Address,
    step: number,
    length: number,
    spectrum: Address,
    firstBin: number,
    count: number,
    scale: number,
  ): void;

  windowSegment(
    target: Address,
    step: number,
    source: Address,
    weights: Address,
    width: number,
  ): void;
  windowAndDecimate(
    target: Address,
    source: Address,
    weights: Address,
    width: number,
    twiddles: Address,
  ): void;
  addCross(sums: Address, spectrum: Address, reference: Address, bins: number): void;
  carryOver(totals: Address, partials: Address, count: number): void;
  scaleOneSided(power: Address, sums: Address, width: number, scale: number): void;
}
