import { removeMeans } from '../../signal/moments';
import { restoreOffsets } from '../../store/read-matrix';
import { defineCalculation } from '../calculation';
import { requireHistory } from '../requirements';

export const sample = defineCalculation({
  name: 'sample',
  title: 'Signal',
  help: 'The signal itself, at the output points.',
  parameters: {},
  prepare: (_, { frames, start, step }) => ({
    time: { frames, start, step },
    outputs: (input) => [input],
    compute: restoreOffsets,
  }),
});

export const fluctuation = defineCalculation({
  name: 'fluctuation',
  title: 'Fluctuation',
  help: 'The signal less its mean over the selected frames.',
  parameters: {},
  prepare(_, { frames, start, step }) {
    const time = { frames, start, step };
    requireHistory(time, 'A fluctuation');
    return {
      time,
      outputs: (input) => [input],
      compute(signals) {
        removeMeans(signals);
        return signals.values;
      },
    };
  },
});
