import { blockPower } from '../analysis/block-power';
import type { PowerPlan } from '../analysis/block-power';
import type { TaskContext } from '../jobs/context';

export function bandPowerOfBlock(
  { plan, block }: { plan: PowerPlan; block: number },
  context: TaskContext,
): Promise<Float64Array> {
  return blockPower(plan, block, context);
}
