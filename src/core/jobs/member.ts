import { InputError } from '../model/input-error';
import type { Endpoint, TaskRequest } from './endpoint';
import { listedJob } from './log';
import type { Log } from './log';
import { cancellation } from './queue';
import type { QueueRow } from './queue';
import type { Report } from './reporter';
import type { Watch } from './watch';

/** A live worker, as its host gives it to the pool. */
export interface Thread {
  endpoint: Endpoint;
  kill(): void;
}

interface ThreadListener {
  reported(report: Report): void;
  died(cause: string): void;
}

export type Spawn = (listener: ThreadListener) => Thread;

/** A task that has been asked for and not answered. */
export interface Order {
  request: TaskRequest;
  /** How many workers have died of it, as far as can be told. */
  deaths: number;
  /** Set once its job has told it to stop, and says how firmly. */
  stop?: 'cancel' | 'terminate';
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Surroundings {
  spawn: Spawn;
  log: Log;
  watch: Watch;
  /** Gives a task to some other member, if there is one. */
  passOn(order: Order): void;
}

/** One place in the pool. It outlasts the threads that fill it, and sees their tasks through. */
export class Member {
  readonly #orders = new Map<number, Order>();
  #thread: Thread | undefined;
  #report: Report | undefined;
  #hasWorked = false;

  constructor(
    readonly number: number,
    private readonly around: Surroundings,
  ) {}

  get load(): number {
    return this.#orders.size;
  }

  /** As the worker last reported it, or null while none is up. */
  get queue(): QueueRow[] | null {
    this.around.watch.read();
    return this.#report?.queue ?? null;
  }

  start(): Thread {
    if (this.#thread) return this.#thread;
    const thread: Thread = this.around.spawn({
      reported: (report) => this.#thread === thread && this.#hear(report),
      died: (cause) => this.#thread === thread && this.#mourn(cause),
    });
    return (this.#thread = thread);
  }

  give(order: Order): void {
    const thread = this.start();
    const { id } = order.request;
    const answer = (settle: (value: unknown) => void) => (value: unknown) => {
      if (this.#thread === thread && this.#orders.delete(id)) settle(value);
    };
    this.#orders.set(id, order);
    thread.endpoint.run(order.request).then(answer(order.resolve), answer(order.reject));
  }

  hold(job: number, held: boolean): void {
    for (const { request } of this.#ordersOf(job)) request.held = held;
    void this.#thread?.endpoint.hold(job, held);
  }

  cancel(job: number): void {
    const orders = this.#ordersOf(job);
    for (const order of orders) order.stop ??= 'cancel';
    if (orders.length > 0) void this.#thread?.endpoint.cancel(job);
  }

  terminate(job: number): void {
    // They stay on the books, in case one has started and the news is still on its way.
    for (const order of this.#ordersOf(job)) {
      order.stop = 'terminate';
      order.reject(cancellation());
    }
    this.cancel(job);
    this.#killIfTerminated();
  }

  forget(group: string): void {
    void this.#thread?.endpoint.forget(group);
  }

  close(error: Error): void {
    for (const order of this.#vacate()) order.reject(error);
  }

  #ordersOf(job: number): Order[] {
    return [...this.#orders.values()].filter(({ request }) => request.job === job);
  }

  #running(): Order[] {
    return this.#report?.running.flatMap((id) => this.#orders.get(id) ?? []) ?? [];
  }

  #hear(report: Report): void {
    this.#report = report;
    this.#hasWorked ||= report.running.length > 0;
    for (const { time, job, text } of report.lines)
      this.around.log.add({ time, worker: this.number, job: listedJob(job), text });
    this.around.watch.changed();
    this.#killIfTerminated();
  }

  #killIfTerminated(): void {
    const doomed = this.#running().find(({ stop }) => stop === 'terminate');
    if (!doomed) return;
    this.#log(`The worker was replaced, to end ${doomed.request.name}`, doomed);
    const orders = this.#vacate();
    this.start();
    for (const order of orders) this.#resume(order);
  }

  #mourn(cause: string): void {
    const loaded = this.#report !== undefined;
    const suspects = loaded ? this.#suspects() : [...this.#orders.values()];
    const hadWorked = this.#hasWorked;
    const orders = this.#vacate();
    this.#log(`The worker ${loaded ? 'died' : 'could not start'}: ${cause}`);
    // Any other waits for a task, whose retries are counted, so that none is respawned for ever.
    if (hadWorked) this.start();

    for (const order of orders) {
      const place = suspects.indexOf(order);
      if (place < 0 || order.stop) this.#resume(order);
      else if (++order.deaths > 1) order.reject(loaded ? diedTwice(order, cause) : noStart(cause));
      else {
        if (loaded) this.#log(`Trying ${order.request.name} again`, order);
        // Two that ran side by side are parted, so that the guilty one fails alone.
        if (loaded && place > 0) this.around.passOn(order);
        else this.give(order);
      }
    }
  }

  /** With none known to be running, the worker may have died in taking up the next. */
  #suspects(): Order[] {
    const running = this.#running();
    if (running.length > 0) return running;
    return [...this.#orders.values()].filter(({ request }) => !request.held).slice(0, 1);
  }

  #resume(order: Order): void {
    if (order.stop) order.reject(cancellation());
    else this.give(order);
  }

  /** Ends the thread, and returns what it left unanswered. */
  #vacate(): Order[] {
    const orders = [...this.#orders.values()];
    this.#orders.clear();
    this.#thread?.kill();
    this.#thread = this.#report = undefined;
    this.#hasWorked = false;
    this.around.watch.changed();
    return orders;
  }

  #log(text: string, order?: Order): void {
    this.around.log.write(text, order ? listedJob(order.request.job) : null, this.number);
  }
}

function diedTwice({ request }: Order, cause: string): Error {
  return new InputError(
    `Two workers in turn stopped while running ${request.name} (${cause}). ` +
      'It may need more memory than there is: try fewer points or frames.',
  );
}

function noStart(cause: string): Error {
  return new InputError(
    `A background worker could not start (${cause}). Reload the page, or under Node install Eddyscope again.`,
  );
}
