<script lang="ts">
  import { Download, Pencil } from '@lucide/svelte';
  import { CALCULATIONS } from '../../core/analysis/registry';
  import { schemaOf } from '../../core/analysis/schema';
  import { EXPORTERS } from '../../core/export';
  import type { Origin } from '../../core/model/dataset';
  import { withUnit } from '../../core/model/format-number';
  import { saveDataset } from '../data/save';
  import type { Entry } from '../state/entry.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Section from './Section.svelte';

  let { entry, origin }: { entry: Entry; origin: Origin } = $props();

  /** These say what the numbers are, so they are shown even at their defaults. */
  const ALWAYS_SHOWN = ['bands', 'value', 'window', 'width'];

  // A result file from a later version may name functions and parameters that are unknown here.
  const calculation = $derived(CALCULATIONS.find(({ name }) => name === origin.function));
  const settings = $derived.by(() => {
    const schema = calculation ? schemaOf(calculation) : {};
    return Object.entries(origin.settings).flatMap(([key, text]) => {
      if (!Object.hasOwn(schema, key)) return [{ label: key, text }];
      const { label, unit, fallback, control } = schema[key];
      if (text === fallback && !ALWAYS_SHOWN.includes(key)) return [];
      const option =
        control.kind === 'choice' && control.options.find(({ value }) => value === text);
      return [
        {
          label,
          text: option ? option.label : withUnit(text.replaceAll(/,\s*/g, ', '), unit ?? ''),
        },
      ];
    });
  });
  const exporters = $derived(EXPORTERS.filter(({ suits }) => suits?.(entry.dataset) ?? true));
  const source = $derived(workspace.sourceOf(entry));

  function reopen(from: Entry): void {
    const request = origin;
    workspace.show(from);
    from.exploration?.openDraft(request);
  }
</script>

<Section title="Result">
  <dl class="facts">
    <dt>Function</dt>
    <dd>{calculation?.title ?? origin.function}</dd>
    <dt>Source</dt>
    <dd>{origin.source.name}</dd>
    {#each settings as { label, text }, index (index)}
      <dt>{label}</dt>
      <dd>{text}</dd>
    {/each}
  </dl>
  <div class="actions">
    {#each exporters as exporter (exporter)}
      <button
        class="button"
        title="Save as {exporter.name}"
        onclick={() => saveDataset(entry.dataset, exporter)}
      >
        <Download size={14} /><span class="visually-hidden"> Save as </span>.{exporter.extension}
      </button>
    {/each}
    {#if source}
      <button
        class="button"
        title="Run it again with other settings"
        onclick={() => reopen(source)}
      >
        <Pencil size={14} />Adjust
      </button>
    {/if}
  </div>
</Section>

<style>
  .facts {
    row-gap: 2px;
  }

  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px;
  }

  button {
    position: relative;
    padding: 0;
  }

  button:last-child:nth-child(odd) {
    grid-column: span 2;
  }
</style>
