import type { Fact, Quantity } from '../../core/analysis/calculation';
import type { Plan } from '../../core/analysis/plan';
import type { ResultSize } from '../../core/analysis/result-size';
import type { Prepared } from '../../core/analysis/whole-calculation';
import type { BandTable } from '../../core/model/band-table';
import { pointCount } from '../../core/model/points';
import type { Sampling } from '../../core/sampling/spec';

/** What follows from a form's settings. */
export interface Outlook {
  facts: Fact[];
  cautions: string[];
  outputs: Quantity[];
  bands?: BandTable;
  /** Undefined while it is being worked out. */
  size?: { points: number; bytes: number };
}

export function outlookOf(plan: Plan, sampling?: Sampling, size?: ResultSize): Outlook {
  return {
    facts: plan.facts,
    cautions: [...plan.warnings, ...(sampling?.notes.map(({ text }) => text) ?? [])],
    outputs: plan.inputs.flatMap((input) => plan.method.outputs(input)),
    bands: plan.result.bands,
    size: sampling && size && { points: pointCount(sampling.points), bytes: size.bytes },
  };
}

export function outlookOfWhole(prepared: Prepared): Outlook {
  const { facts, warnings, outputs, bands, points, bytes } = prepared;
  return { facts, cautions: warnings, outputs, bands, size: { points, bytes } };
}
