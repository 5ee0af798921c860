import type { Format } from '../format';
import { type EnsightLayout, type EnsightStep, readSteps } from './read';
import { isCaseFile } from './recognise';
import { scanCases } from './scan';

export { isEnsightCompanion } from './recognise';

export const ensight: Format<EnsightLayout, EnsightStep> = {
  name: 'EnSight Gold',
  recognises: isCaseFile,
  namesCompanions: () => true,
  scan: scanCases,
  read: readSteps,
};
