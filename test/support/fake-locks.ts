interface Claim {
  name: string;
  mode: LockMode;
}

/** Web Locks, granted in order of request as the standard has it. */
export class FakeLocks {
  readonly #held = new Set<Claim>();
  readonly #waiting = new Map<Claim, () => void>();

  async request(name: string, options: LockOptions, use: (lock: Claim | null) => unknown) {
    const claim = { name, mode: options.mode ?? 'exclusive' };
    await new Promise(setImmediate);
    if (options.ifAvailable && !this.#isFree(claim)) return use(null);
    await new Promise<void>((grant, refuse) => {
      this.#waiting.set(claim, grant);
      options.signal?.addEventListener('abort', () => {
        if (this.#waiting.delete(claim)) refuse(options.signal?.reason);
      });
      this.#grant();
    });
    try {
      return await use(claim);
    } finally {
      this.#held.delete(claim);
      this.#grant();
    }
  }

  async query() {
    return { held: [...this.#held] };
  }

  /** As when the tabs that hold them die. */
  dropAll() {
    this.#held.clear();
    this.#grant();
  }

  #isFree({ name, mode }: Claim) {
    return [...this.#held].every(
      (other) => other.name !== name || (mode === 'shared' && other.mode === 'shared'),
    );
  }

  #grant() {
    for (const [claim, grant] of this.#waiting) {
      if (!this.#isFree(claim)) continue;
      this.#waiting.delete(claim);
      this.#held.add(claim);
      grant();
    }
  }
}
