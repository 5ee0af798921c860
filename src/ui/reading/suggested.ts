import { CALCULATIONS } from '../../core/analysis/registry';
import type { Dataset } from '../../core/model/dataset';
import { ownSettings } from '../../core/model/suggestions';
import type { CalculationNode } from '../../core/project/nodes';
import { randomName } from '../../core/store/storage';

/** A node for each calculation that the files ask for. A later release may have named others. */
export function suggestedNodes(dataset: Dataset): CalculationNode[] {
  return (dataset.suggested ?? [])
    .filter((suggestion) => CALCULATIONS.some(({ name }) => name === suggestion.function))
    .map((suggestion) => ({
      kind: 'calculation',
      id: randomName(),
      name: suggestion.name.trim() || suggestion.function,
      function: suggestion.function,
      settings: ownSettings(suggestion, dataset),
      corrections: {},
      children: [],
    }));
}
