import { squared } from '../../model/derived-units';
import { moments } from '../../signal/moments';
import { defineCalculation } from '../calculation';
import { POINT_AVERAGE } from '../parameters/average';
import { requireHistory } from '../requirements';

export const mean = defineCalculation({
  name: 'mean',
  title: 'Mean',
  help: 'The mean over time.',
  parameters: {},
  prepare: () => ({
    time: null,
    outputs: (input) => [input],
    compute: (signals) => moments(signals).means,
    totals: { compute: ({ means }) => means },
  }),
});

export const std = defineCalculation({
  name: 'std',
  title: 'Standard deviation',
  help: 'The rms of the fluctuation over time, dividing by the number of frames.',
  parameters: POINT_AVERAGE,
  prepare(_, signal) {
    requireHistory(signal, 'A standard deviation');
    return {
      time: null,
      outputs: (input) => [input],
      compute: (signals) => moments(signals).variances,
      totals: { compute: ({ variances }) => variances },
      fromPower: (power) => power.map(Math.sqrt),
    };
  },
});

export const variance = defineCalculation({
  name: 'variance',
  title: 'Variance',
  help: 'The mean square of the fluctuation over time, dividing by the number of frames.',
  parameters: POINT_AVERAGE,
  prepare(_, signal) {
    requireHistory(signal, 'A variance');
    return {
      time: null,
      outputs: ({ name, unit }) => [{ name, unit: squared(unit) }],
      compute: (signals) => moments(signals).variances,
      totals: { compute: ({ variances }) => variances },
      fromPower: (power) => power,
    };
  },
});
