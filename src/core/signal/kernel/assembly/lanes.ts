// A vector holds one value from each of several signals, and no operation mixes its lanes.
// A complex vector is a vector of real parts followed by a vector of imaginary parts.
// Tables (windows, twiddles) hold plain numbers, which apply to all lanes alike.

import { Real } from './real';

/** Sizes in bytes. */
export const VECTOR: usize = 16;
export const COMPLEX: usize = 32;
export const NUMBER: usize = sizeof<Real>();
export const FACTOR: usize = 2 * NUMBER;

export const HALF = memory.data<Real>([0.5]);

export function add(a: v128, b: v128): v128 {
  return v128.add<Real>(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return v128.sub<Real>(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return v128.mul<Real>(a, b);
}

export function splat(value: f64): v128 {
  return v128.splat<Real>(value as Real);
}

export function loadNumber(at: usize): v128 {
  return v128.load_splat<Real>(at);
}

/** Multiplies by the number at `factor`. */
export function times(value: v128, factor: usize): v128 {
  return mul(value, loadNumber(factor));
}

export function real(at: usize): v128 {
  return v128.load(at);
}

export function imaginary(at: usize): v128 {
  return v128.load(at, VECTOR);
}

export function squaredMagnitude(re: v128, im: v128): v128 {
  return add(mul(re, re), mul(im, im));
}

export function addTo(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

export function storeComplex(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, VECTOR);
}

/** Stores `re + i im` times the complex number at `factor`. */
export function storeProduct(at: usize, re: v128, im: v128, factor: usize): void {
  const cos = loadNumber(factor);
  const sin = loadNumber(factor + NUMBER);
  storeComplex(at, sub(mul(re, cos), mul(im, sin)), add(mul(re, sin), mul(im, cos)));
}

/** Entry `index` of a table of addresses. */
export function lookUp(addresses: usize, index: usize): usize {
  return load<u32>(addresses + 4 * index);
}
