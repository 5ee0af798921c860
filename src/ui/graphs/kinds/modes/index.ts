import { defineGraph } from '../../graph-kind';
import EigenvaluePanel from './EigenvaluePanel.svelte';

export const MODES = defineGraph({
  name: 'modes',
  label: 'Eigenvalues',
  needs: ['decomposition', 'bands'],
  precedence: 'first',
  alone: true,
  Panel: EigenvaluePanel,
});
