<script lang="ts">
  import { formatNumber } from '../../core/model/format-number';
  import type { Waves } from '../../core/model/waves';
  import { convectionText, sidesText } from '../../core/wavenumber/describe';
  import { wavenumberSteps } from '../../core/wavenumber/grid';
  import Section from '../controls/Section.svelte';

  let { waves }: { waves: Waves } = $props();
</script>

<Section title="Waves">
  <dl class="facts">
    <dt title="From the ridge of the map">Convection</dt>
    <dd><b>{waves.slowness ? convectionText(waves.slowness, waves) : 'no ridge'}</b></dd>
    <dt>Sound</dt>
    <dd>{formatNumber(waves.soundSpeed)} m/s</dd>
    <dt title="Between neighbouring wavenumbers">Resolution</dt>
    <dd>{sidesText(wavenumberSteps(waves), waves)} rad/m</dd>
  </dl>
</Section>
