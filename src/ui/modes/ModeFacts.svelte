<script lang="ts">
  import { formatFixed, formatNumber, withUnit } from '../../core/model/format-number';
  import { Computation } from '../state/computation.svelte';
  import type { Choices } from '../state/choices.svelte';
  import type { ShownMode } from '../state/shown-mode';

  let { choices, mode, point }: { choices: Choices; mode: ShownMode; point: number } = $props();

  const parts = new Computation<number[]>(() => {
    const requests = choices.matrices.map((matrix) => ({
      matrices: [matrix],
      point,
      segmentation: null,
    }));
    return {
      work: async (job) => (await job.all('analysePoint', requests)).map(({ mean }) => mean),
    };
  });
  const [real = NaN, imaginary = NaN] = $derived(parts.value ?? []);
  const amplitude = $derived(mode.gain * Math.hypot(real, imaginary));
  const degrees = $derived((180 / Math.PI) * Math.atan2(imaginary, real));
</script>

<dl class="facts">
  <dt title="The peak value of this mode's part of the signal">Amplitude</dt>
  <dd>{withUnit(formatNumber(amplitude), mode.decomposition.unit)}</dd>
  <dt title="How far it leads the loudest point of this bin">Phase</dt>
  <dd>{formatFixed(degrees, 0.1)}{Number.isNaN(degrees) ? '' : '°'}</dd>
</dl>

<style>
  dl {
    row-gap: 2px;
    margin-top: 3px;
  }
</style>
