// The inner loops, and nothing else: tables, memory and the order of work belong to the caller.

export { decimate, modulate } from './complex-fft';
export { addCross } from './cross';
export { spreadColumns, spreadRows, tallyRows } from './intake';
export { clear, copyVectors, move } from './memory';
export {
  addEvenPower,
  addOddPower,
  sortEvenPower,
  storeEvenSpectrum,
  storeHartley,
  storeOddSpectrum,
} from './real-fft';
export { carryOver, scaleOneSided, windowAndDecimate, windowSegment } from './welch';
