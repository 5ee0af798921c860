<script lang="ts">
  import EigenvaluePanel from '../modes/EigenvaluePanel.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import WaveMapPanel from '../waves/WaveMapPanel.svelte';
  import WavePlanePanel from '../waves/WavePlanePanel.svelte';
  import WaveSplitPanel from '../waves/WaveSplitPanel.svelte';
  import AlongPanel from './AlongPanel.svelte';
  import BandValuesPanel from './BandValuesPanel.svelte';
  import type { Comparison } from './comparison.svelte';
  import DirectivityPanel from './DirectivityPanel.svelte';
  import FrequencyMapPanel from './FrequencyMapPanel.svelte';
  import PointLevelsPanel from './PointLevelsPanel.svelte';
  import type { GraphName } from './settings.svelte';
  import { setSlot, Slot } from './slot.svelte';
  import SpectrogramPanel from './SpectrogramPanel.svelte';
  import SpectrumPanel from './SpectrumPanel.svelte';
  import TimePanel from './TimePanel.svelte';

  interface Props {
    exploration: Exploration;
    comparison: Comparison;
    index: number;
    kind: GraphName;
    kinds: ReturnType<Slot['kinds']>;
  }

  let { exploration, comparison, index, kind, kinds }: Props = $props();

  const { decomposition, waves, bands } = $derived(exploration.dataset);

  // The stage makes a new slot for another dataset, place or kind.
  // svelte-ignore state_referenced_locally
  setSlot(new Slot(exploration, comparison, index, kind, () => kinds));
</script>

{#if kind === 'spectrum'}
  <SpectrumPanel {exploration} />
{:else if kind === 'time'}
  <TimePanel {exploration} />
{:else if kind === 'along'}
  <AlongPanel {exploration} />
{:else if kind === 'directivity'}
  <DirectivityPanel {exploration} />
{:else if kind === 'levels'}
  <PointLevelsPanel {exploration} />
{:else if kind === 'modes' && decomposition && bands}
  <EigenvaluePanel {exploration} {decomposition} {bands} />
{:else if kind === 'waves' && waves && bands}
  <WaveMapPanel {exploration} {waves} {bands} />
{:else if kind === 'wave-plane' && waves && bands}
  <WavePlanePanel {exploration} {waves} {bands} />
{:else if kind === 'wave-split' && bands}
  <WaveSplitPanel {exploration} {bands} />
{:else if kind === 'map'}
  <FrequencyMapPanel {exploration} />
{:else if kind === 'spectrogram'}
  <SpectrogramPanel {exploration} />
{:else if exploration.dataset.bands}
  <BandValuesPanel {exploration} bands={exploration.dataset.bands} />
{/if}
