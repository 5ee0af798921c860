import type { Box } from '../../core/geometry/bounds';
import type { CountPoints } from '../../core/import/import-files';
import { storedBytes, workingBytes } from '../../core/import/summary';
import type { Frames, ReadChoice, Summary } from '../../core/import/summary';
import { messageOf } from '../../core/jobs/log';

/** What the chooser is about to read of one dataset, and what that will take. */
export class ImportDraft {
  wanted = $state(true);
  variables = $state<string[]>([]);
  frames = $state<Frames>({ first: 0, last: 0, skip: 1 });
  crop = $state.raw<Box>();
  subsample = $state(0);
  /** How many points the crop and the subsample keep. */
  points = $state(0);
  isCounting = $state(false);
  /** Why they cannot be applied. */
  objection = $state('');
  readonly lastFrame: number;
  #counts = 0;

  constructor(
    readonly summary: Summary,
    private readonly count: CountPoints,
  ) {
    this.variables = summary.variables.map(({ name }) => name);
    this.lastFrame = this.frames.last = Math.ceil(summary.frames) - 1;
    this.points = summary.points;
  }

  /** Only what is left out is given, so that a run that has grown is later read to its end. */
  get choice(): ReadChoice | null {
    const { variables, frames, summary } = this;
    if (!this.wanted || (variables.length === 0 && summary.variables.length > 0)) return null;
    const allFrames = frames.first === 0 && frames.skip === 1 && frames.last === this.lastFrame;
    return {
      variables: variables.length === summary.variables.length ? undefined : [...variables],
      frames: allFrames ? undefined : { ...frames },
      crop: this.crop,
      subsample: this.subsample || undefined,
    };
  }

  get stored(): number {
    return this.choice ? storedBytes(this.summary, this.choice, this.points) : 0;
  }

  get working(): number {
    return this.choice ? workingBytes(this.summary, this.choice, this.points) : 0;
  }

  async select(crop: Box | undefined, subsample: number): Promise<void> {
    this.crop = crop;
    this.subsample = subsample;
    this.isCounting = true;
    const turn = ++this.#counts;
    const [points, objection] = await this.count(this.summary, { crop, subsample }).then(
      (kept) => [kept, ''] as const,
      (error: unknown) => [0, messageOf(error)] as const,
    );
    if (turn !== this.#counts) return;
    this.points = points;
    this.objection = objection;
    this.isCounting = false;
  }
}
