import { Heap, type Precision } from './heap';
import { planRealFft, type RealFft } from './real-fft';

const MOST_PLANS = 8;
const MOST_IDLE_BYTES = 128 * 2 ** 20;

/** A heap, and the plans that lie at its bottom. */
class Arena {
  readonly heap: Heap;
  readonly plans = new Map<number, RealFft>();
  private readonly bottom: number;

  constructor(heap: Heap) {
    this.heap = heap;
    this.bottom = heap.top;
  }

  use<Result>(length: number, work: (heap: Heap, fft: RealFft) => Result): Result {
    let plansEnd = this.heap.top;
    try {
      const fft = this.planFor(length);
      plansEnd = this.heap.top;
      return work(this.heap, fft);
    } finally {
      this.heap.top = plansEnd;
    }
  }

  planFor(length: number): RealFft {
    const known = this.plans.get(length);
    if (known) return known;
    if (this.plans.size === MOST_PLANS) {
      this.plans.clear();
      this.heap.top = this.bottom;
    }
    const fft = planRealFft(this.heap, length);
    this.plans.set(length, fft);
    return fft;
  }
}

/** The memory and cached plans of one precision. */
export class Workspace {
  private readonly newArena: () => Arena;
  private arena: Arena;
  /** Until the collector takes it, this saves the next very long transform its plan and its pages. */
  private released?: WeakRef<Arena>;

  constructor(module: WebAssembly.Module, precision: Precision) {
    this.newArena = () => new Arena(new Heap(module, precision));
    this.arena = this.newArena();
  }

  /** Bytes of WebAssembly memory held between calls. */
  get capacity(): number {
    return this.arena.heap.capacity;
  }

  /** Runs `work` with a transform of that length, and frees whatever it allocates. */
  use<Result>(length: number, work: (heap: Heap, fft: RealFft) => Result): Result {
    const released = this.arena.plans.has(length) ? undefined : this.released?.deref();
    if (released?.plans.has(length)) return released.use(length, work);
    try {
      return this.arena.use(length, work);
    } finally {
      // WebAssembly memory cannot shrink: the only way to give it back is to drop the instance.
      if (this.capacity > MOST_IDLE_BYTES) {
        this.released = new WeakRef(this.arena);
        this.arena = this.newArena();
      }
    }
  }

  /** The same for very long work that waits for its data, and so needs a heap to itself. */
  async borrow<Result>(
    length: number,
    work: (heap: Heap, fft: RealFft) => Promise<Result>,
  ): Promise<Result> {
    const released = this.released?.deref();
    const arena = released?.plans.has(length) ? released : this.newArena();
    this.released = undefined;
    const fft = arena.planFor(length);
    const plansEnd = arena.heap.top;
    try {
      return await work(arena.heap, fft);
    } finally {
      arena.heap.top = plansEnd;
      this.released = new WeakRef(arena);
    }
  }
}
