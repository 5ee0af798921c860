import type { InputError } from '../../core/model/input-error';
import type { Output } from '../../core/project/output';
import { refusal } from '../refusal';

const LEAST_RETRY_MS = 30_000;
/** At most about this fraction of the time goes on writing what will not fit. */
const RETRY_SHARE = 0.05;

/** The outputs that could not be stored. Each is tried again after a while, or once there is room. */
export class Failures {
  readonly #all = new WeakMap<Output, { error: InputError; retryAt: number; freed: number }>();

  /** `freed` counts the times that disk space has been freed. */
  constructor(private readonly freed: () => number) {}

  of(output: Output): InputError | undefined {
    return this.#all.get(output)?.error;
  }

  isDue(output: Output): boolean {
    const failure = this.#all.get(output);
    return !failure || failure.freed < this.freed() || Date.now() >= failure.retryAt;
  }

  async attempt(output: Output, store: () => Promise<void>): Promise<void> {
    const [started, freed] = [Date.now(), this.freed()];
    try {
      await store();
      this.#all.delete(output);
    } catch (error) {
      const wait = Math.max(LEAST_RETRY_MS, (Date.now() - started) / RETRY_SHARE);
      this.#all.set(output, { error: refusal(error), retryAt: Date.now() + wait, freed });
    }
  }
}
