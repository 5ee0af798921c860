<script lang="ts">
  import { bandName } from '../../core/model/band-table';
  import { formatFixed } from '../../core/model/format-number';
  import { sliceRows } from '../../core/store/matrix';
  import { Computation } from '../state/computation.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import Section from '../controls/Section.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { dataset, choices } = $derived(exploration);

  const totals = new Computation(() => {
    const { points, variables } = dataset;
    const share = variables.find(({ name }) => name === 'share');
    if (!points.mesh || !share) return null;
    const rows = { start: choices.sourceBand, end: choices.sourceBand + 1 };
    const matrices = share.components.map((matrix) => sliceRows(matrix, rows));
    return { subject: dataset, work: (job) => job.run('integrateParts', { points, matrices }) };
  });
  const ranked = $derived(totals.value?.toSorted((a, b) => b.total - a.total) ?? []);
  const largest = $derived(Math.max(...ranked.map(({ total }) => Math.abs(total))) || 1);
</script>

<Section title="Share by part">
  <table class="numbers" aria-label="Share by part">
    <thead>
      <tr>
        <th scope="col">Part</th>
        <th scope="col">{dataset.bands && bandName(dataset.bands, choices.sourceBand)}</th>
      </tr>
    </thead>
    <tbody>
      {#each ranked as { name, total }, index (index)}
        <tr class={{ cancels: total < 0 }} style:--bar="{(100 * Math.abs(total)) / largest}%">
          <th scope="row" class="truncate" title={name}>{name || 'The whole surface'}</th>
          <td>{formatFixed(total, 0.1)} %</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="small soft">
    Of the power at the observer. A negative share cancels sound from others.
  </p>
</Section>

<style>
  table {
    table-layout: fixed;
  }

  tr > :first-child {
    text-align: left;
  }

  tbody tr {
    background: linear-gradient(90deg, var(--wash, var(--accent-wash)) var(--bar), transparent 0);
  }

  .cancels {
    --wash: var(--caution-wash);
  }
</style>
