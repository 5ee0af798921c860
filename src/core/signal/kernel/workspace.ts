import { Heap, type Precision } from './heap';
import { planRealFft, type RealFft } from './real-fft';

const MOST_PLANS = 8;
const MOST_IDLE_BYTES = 128 * 2 ** 20;

/** The memory and cached plans of one precision. Plans lie at the bottom of the heap. */
export class Workspace {
  private readonly module: WebAssembly.Module;
  private readonly precision: Precision;
  private readonly plans = new Map<number, RealFft>();
  private heap: Heap;
  private readonly bottom: number;

  constructor(module: WebAssembly.Module, precision: Precision) {
    this.module = module;
    this.precision = precision;
    this.heap = new Heap(module, precision);
    this.bottom = this.heap.top;
  }

  /** Bytes of WebAssembly memory held between calls. */
  get capacity(): number {
    return this.heap.capacity;
  }

  /** Runs `work` with a transform of that length, and frees whatever it allocates. */
  use<Result>(length: number, work: (heap: Heap, fft: RealFft) => Result): Result {
    let plansEnd = this.heap.top;
    try {
      const fft = this.plans.get(length) ?? this.plan(length);
      plansEnd = this.heap.top;
      return work(this.heap, fft);
    } finally {
      this.heap.top = plansEnd;
      // WebAssembly memory cannot shrink: the only way to give it back is to drop the instance.
      if (this.heap.capacity > MOST_IDLE_BYTES) {
        this.heap = new Heap(this.module, this.precision);
        this.plans.clear();
      }
    }
  }

  private plan(length: number): RealFft {
    if (this.plans.size === MOST_PLANS) {
      this.plans.clear();
      this.heap.top = this.bottom;
    }
    const fft = planRealFft(this.heap, length);
    this.plans.set(length, fft);
    return fft;
  }
}
