import { messageOf, spellDuration } from './log';
import { Meter } from './meter';
import type { Pool } from './pool';
import { cancellation, isCancellation } from './queue';
import type { JobState, Submission, Ticket } from './ticket';
import type { Watch } from './watch';

/** How long terminated work has to clear up before it is left to itself. */
const GRACE_MS = 300;

interface Surroundings {
  pool: Pool;
  watch: Watch;
  /** The job's state has changed, which may decide another's. */
  moved(): void;
}

/** The life of one job. The scheduler says when it runs, and everyone else sees it as a `Ticket`. */
export class ScheduledJob<T = unknown> implements Ticket<T> {
  readonly result: Promise<T>;
  readonly request: Submission<T>['request'];
  readonly after: Ticket[];
  readonly atOnce: boolean;
  readonly fleeting: boolean;
  readonly #controller = new AbortController();
  readonly #meter = new Meter();
  /** Let go at the end, since the work may hold on to much. */
  #submission: Submission<T> | undefined;
  readonly #outcome = Promise.withResolvers<T>();
  #label: string;
  #details: string[];
  #state: JobState = 'queued';
  #error: string | null = null;
  #begun = false;

  constructor(
    readonly id: number,
    submission: Submission<T>,
    private readonly around: Surroundings,
  ) {
    this.#submission = submission;
    this.#label = submission.label;
    this.#details = submission.details ?? [];
    this.request = submission.request;
    this.after = submission.after ?? [];
    this.atOnce = submission.atOnce ?? false;
    this.fleeting = submission.fleeting ?? false;
    this.result = this.#outcome.promise;
    this.result.catch(() => undefined);
    submission.signal?.addEventListener('abort', this.cancel);
  }

  get label(): string {
    return this.#watched(this.#label);
  }

  set label(label: string) {
    if (label !== this.#label) this.log(label);
    this.#label = label;
    this.around.watch.changed();
  }

  get details(): string[] {
    return this.#watched(this.#details);
  }

  get state(): JobState {
    return this.#watched(this.#state);
  }

  get finished(): boolean {
    return this.#watched(!this.#submission);
  }

  get stopping(): boolean {
    return !this.finished && this.signal.aborted;
  }

  get fraction(): number | null {
    return this.#watched(this.#meter.fraction);
  }

  get secondsLeft(): number | null {
    return this.state === 'running' ? this.#meter.secondsLeft : null;
  }

  get milliseconds(): number {
    return this.#watched(this.#meter.milliseconds);
  }

  get error(): string | null {
    return this.#watched(this.#error);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  readonly advance = (done: number, total: number): void => {
    if (!this.#submission) return;
    this.#meter.advance(done, total);
    this.around.watch.changed();
  };

  readonly log = (text: string): void => this.around.pool.log.write(text, this.id);

  readonly hold = (): void => {
    if (!this.#submission || this.signal.aborted || this.#state === 'held') return;
    if (this.#begun) this.around.pool.hold(this.id, true);
    this.#become('held', 'Held');
  };

  readonly activate = (): void => {
    if (this.#state === 'held' && !this.signal.aborted) this.#become('queued', 'Activated');
  };

  readonly cancel = (): void => {
    if (!this.#submission || this.signal.aborted) return;
    this.#controller.abort(cancellation());
    if (this.#begun) this.around.watch.changed();
    else this.#endCancelled();
  };

  readonly terminate = (): void => {
    this.cancel();
    if (!this.#submission) return;
    this.log(`Terminating: ${this.#label}`);
    this.around.pool.terminate(this.id);
    setTimeout(() => this.#endCancelled(), GRACE_MS);
  };

  /** Cancels a job that can now never run. */
  abandon(reason: string): void {
    this.#details = [...this.#details, reason];
    this.log(reason);
    this.cancel();
  }

  /** Starts the work, or resumes it after a hold. */
  run(): void {
    const submission = this.#submission;
    if (!submission) return;
    const resuming = this.#begun;
    this.#begun = true;
    this.#become('running', resuming ? 'Resumed' : 'Started');
    if (resuming) this.around.pool.hold(this.id, false);
    else void this.#perform(submission);
  }

  async #perform(submission: Submission<T>): Promise<void> {
    const { id, signal, advance: onProgress } = this;
    const priority = this.atOnce ? 'foreground' : 'batch';
    try {
      const result = await this.around.pool.run({ id, priority, signal, onProgress }, (job) =>
        submission.work(job, this),
      );
      if (signal.aborted) {
        submission.discard?.(result);
        throw cancellation();
      }
      this.#meter.fraction = 1;
      this.#outcome.resolve(result);
      this.#end('done', `Done in ${spellDuration(this.#meter.milliseconds)}`);
    } catch (error) {
      if (signal.aborted || isCancellation(error)) return this.#endCancelled();
      this.#error = messageOf(error);
      this.#outcome.reject(error);
      this.#end('failed', `Failed (${this.#error})`);
    }
  }

  #endCancelled(): void {
    if (!this.#submission) return;
    this.#controller.abort(cancellation());
    this.#outcome.reject(cancellation());
    this.#end('cancelled', 'Cancelled');
  }

  #end(state: JobState, news: string): void {
    this.#submission?.signal?.removeEventListener('abort', this.cancel);
    this.#submission = undefined;
    this.#become(state, news);
  }

  #become(state: JobState, news: string): void {
    this.#state = state;
    this.#meter.run(state === 'running');
    this.log(`${news}: ${this.#label}`);
    this.around.watch.changed();
    this.around.moved();
  }

  #watched<Value>(value: Value): Value {
    this.around.watch.read();
    return value;
  }
}
