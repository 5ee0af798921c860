<script lang="ts">
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { distinctNotes } from '../../core/model/note';
  import { calibrationNote, densityNote } from '../../core/model/scalar';
  import type { Entry } from '../state/entry.svelte';
  import Section from '../controls/Section.svelte';

  let { entry }: { entry: Entry } = $props();

  const { dataset, exploration } = $derived(entry);

  const notes = $derived.by(() => {
    if (!exploration) return dataset.notes;
    const { choices, spectra } = exploration;
    const { scalar, density, step } = choices;
    const all = distinctNotes([
      ...calibrationNote(dataset),
      ...densityNote(scalar.variable, density),
      ...dataset.notes,
    ]);
    if (step !== null && step !== dataset.time.step) {
      all.push({ kind: 'assumed', text: `The time step of ${formatNumber(step, 6)} s is yours.` });
    }
    const missing = spectra.value?.variances.filter(Number.isNaN).length;
    if (missing) {
      const where = formatCount(missing, 'point');
      const text = `${scalar.name} has missing values at ${where}, left out of spectra and means.`;
      all.push({ kind: 'skipped', text });
    }
    return all;
  });
  const methods = $derived(notes.filter(({ kind }) => kind === 'method'));
  const remarks = $derived(notes.filter(({ kind }) => kind !== 'method'));
</script>

{#if notes.length > 0}
  <Section title={dataset.origin ? 'Notes' : 'Assumed and repaired'}>
    {#if remarks.length > 0}
      <ul>
        {#each remarks as { kind, text }, index (index)}
          <li><span class="kind small soft">{kind}</span>{text}</li>
        {/each}
      </ul>
    {/if}
    {#if methods.length > 0}
      <details class="more">
        <summary>How it was calculated</summary>
        {#each methods as { text }, index (index)}<p>{text}</p>{/each}
      </details>
    {/if}
  </Section>
{/if}

<style>
  ul {
    display: grid;
    gap: 8px;
    overflow-wrap: anywhere;
  }

  p {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }

  .kind {
    margin-right: 6px;
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--hover);
  }
</style>
