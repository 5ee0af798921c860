import type { Log } from './log';
import type { Pool } from './pool';
import { ScheduledJob } from './scheduled-job';
import type { Submission, Ticket } from './ticket';
import { unwatched } from './watch';
import type { Watch } from './watch';

const MOST_FINISHED = 100;

/** Runs jobs one at a time, first in, first out, with those that cannot wait beside them. */
export class Scheduler {
  readonly log: Log;
  readonly #pool: Pool;
  readonly #newWatch: () => Watch;
  readonly #watch: Watch;
  #unfinished: ScheduledJob[] = [];
  /** In the order in which they ended. */
  #finished: Ticket[] = [];
  #submitted = 0;
  #steering = false;

  constructor(pool: Pool, watch: () => Watch = unwatched) {
    this.log = pool.log;
    this.#pool = pool;
    this.#newWatch = watch;
    this.#watch = watch();
  }

  /** The unfinished jobs and the latest finished ones, in the order in which they were submitted. */
  get tickets(): Ticket[] {
    this.#watch.read();
    return [...this.#finished, ...this.#unfinished].sort((a, b) => a.id - b.id);
  }

  submit<T>(submission: Submission<T>): Ticket<T> {
    const job = new ScheduledJob(++this.#submitted, submission, {
      pool: this.#pool,
      watch: this.#newWatch(),
      // A closure here would keep the submission, and its data, for as long as the job is listed.
      moved: this.#steer.bind(this, undefined),
    });
    this.#steer(() => {
      this.#unfinished.push(job as ScheduledJob);
      if (!job.atOnce) job.log(`Queued: ${submission.label}`);
      if (submission.signal?.aborted) job.cancel();
    });
    return job;
  }

  holdAll(): void {
    this.#forAll((job) => job.hold());
  }

  activateAll(): void {
    this.#steer(() => this.#unfinished.forEach((job) => job.activate()));
  }

  cancelAll(): void {
    this.#forAll((job) => job.cancel());
  }

  clearFinished(): void {
    this.#finished = [];
    this.#watch.changed();
  }

  /** Runs the scheduler's own reading of its tickets, which is no concern of whoever set it off. */
  protected unobserved(action: () => void): void {
    action();
  }

  /** Work for the screen is spared, so that the user can go on exploring. */
  #forAll(action: (job: Ticket) => void): void {
    this.#steer(() => this.#unfinished.filter((job) => !job.fleeting).forEach(action));
  }

  /** Makes a change whole, and only then draws its consequences, one at a time. */
  #steer(change?: () => void): void {
    if (this.#steering) return change?.();
    this.#steering = true;
    try {
      this.unobserved(() => {
        change?.();
        while (this.#abandonOne() || this.#runOne());
        this.#retire();
      });
    } finally {
      this.#steering = false;
    }
    this.#watch.changed();
  }

  #abandonOne(): boolean {
    const isLost = ({ finished, state }: Ticket): boolean => finished && state !== 'done';
    const job = this.#unfinished.find(({ finished, after }) => !finished && after.some(isLost));
    const lost = job?.after.find(isLost);
    if (!job || !lost) return false;
    const { label, state } = lost;
    job.abandon(`It needs “${label}”, which ${state === 'failed' ? state : 'was cancelled'}.`);
    return true;
  }

  #runOne(): boolean {
    const busy = this.#unfinished.some(({ state, atOnce }) => state === 'running' && !atOnce);
    const job = this.#unfinished.find(
      ({ state, stopping, atOnce, after }) =>
        state === 'queued' &&
        !stopping &&
        (atOnce || !busy) &&
        after.every((needed) => needed.state === 'done'),
    );
    job?.run();
    return job !== undefined;
  }

  #retire(): void {
    const listed = this.#unfinished.filter(
      ({ finished, fleeting, state }) => finished && (!fleeting || state === 'failed'),
    );
    this.#finished = [...this.#finished, ...listed].slice(-MOST_FINISHED);
    this.#unfinished = this.#unfinished.filter(({ finished }) => !finished);
  }
}
