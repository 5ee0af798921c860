import { VECTOR, type Address, type Routines } from './routines';
import type { Samples } from './samples';

export type Precision = Float32ArrayConstructor | Float64ArrayConstructor;

export const CACHE_LINE = 64;
const PAGE = 65536;
const ADDRESS_SPACE = 2 ** 32 - PAGE;
/** The compiler wants the first kilobyte empty, and keeps the routines' constants in the second. */
const FIRST_ADDRESS = 2048;

/** One instance of the compiled routines, with its memory handed out like a stack. */
export class Heap {
  readonly routines: Routines;
  readonly bytesPerNumber: number;
  readonly lanes: number;
  private readonly precision: Precision;
  /** The first free address. Setting it back frees everything allocated since. */
  top: Address = FIRST_ADDRESS;

  constructor(module: WebAssembly.Module, precision: Precision) {
    this.routines = new WebAssembly.Instance(module).exports as unknown as Routines;
    this.precision = precision;
    this.bytesPerNumber = precision.BYTES_PER_ELEMENT;
    this.lanes = VECTOR / this.bytesPerNumber;
  }

  get capacity(): number {
    return this.routines.memory.buffer.byteLength;
  }

  /** The contents are arbitrary. Growing the memory empties every view made before. */
  allocate(bytes: number): Address {
    const address = this.top;
    const end = address + Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    if (end > ADDRESS_SPACE) {
      throw new RangeError('The transform is too long for the 4 GB that WebAssembly can address.');
    }
    if (end > this.capacity) this.routines.memory.grow(Math.ceil((end - this.capacity) / PAGE));
    this.top = end;
    return address;
  }

  view(address: Address, length: number): Samples {
    return new this.precision(this.routines.memory.buffer, address, length);
  }

  storeNumbers(numbers: Samples): Address {
    const address = this.allocate(numbers.length * this.bytesPerNumber);
    this.view(address, numbers.length).set(numbers);
    return address;
  }

  /** A table of the complex numbers `magnitude * exp(-2 pi i turns(index))`. */
  storePhasors(count: number, turns: (index: number) => number, magnitude = 1): Address {
    const address = this.allocate(2 * count * this.bytesPerNumber);
    const table = this.view(address, 2 * count);
    for (let index = 0; index < count; index++) {
      const angle = -2 * Math.PI * turns(index);
      table[2 * index] = magnitude * Math.cos(angle);
      table[2 * index + 1] = magnitude * Math.sin(angle);
    }
    return address;
  }

  storeAddresses(count: number, addressOf: (index: number) => Address): Address {
    const address = this.allocate(count * Uint32Array.BYTES_PER_ELEMENT);
    const table = new Uint32Array(this.routines.memory.buffer, address, count);
    for (let index = 0; index < count; index++) table[index] = addressOf(index);
    return address;
  }
}
