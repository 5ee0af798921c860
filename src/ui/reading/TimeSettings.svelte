<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { canTrim } from '../../core/import/adjust';
  import { formatNumber } from '../../core/model/format-number';
  import { positive } from '../controls/checks';
  import IconButton from '../controls/IconButton.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { FEWEST_FRAMES } from '../state/choices.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { answerStep } from './answer';
  import StretchMenu from './StretchMenu.svelte';
  import TimeColumn from './TimeColumn.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { entry, dataset, choices } = $derived(exploration);
  const whole = $derived(entry.original.time);
  /** Times that the files give are in seconds; otherwise the start is counted in frames. */
  const spacing = $derived(whole.step ?? 1);
  const origin = $derived(whole.step === null ? 0 : whole.start);
  const framesTo = (time: number): number =>
    Math.max(0, Math.ceil((time - origin) / spacing - 1e-6));

  function checkStart(time: number): string {
    const latest = whole.frames - FEWEST_FRAMES;
    return framesTo(time) <= latest
      ? ''
      : `Enter at most ${formatNumber(origin + latest * spacing, 6)}, to leave a record.`;
  }
</script>

{#if dataset.table}
  <dt class="row" title="The column that holds the time, and its unit">
    Time
    <IconButton
      icon={Table}
      label="Preview the columns"
      aria-pressed={entry.display.columns}
      onclick={() => (entry.display.columns = !entry.display.columns)}
    />
  </dt>
  <dd><TimeColumn {entry} table={dataset.table} /></dd>
{/if}
{#if dataset.stretches}
  <dt title="Which of the unbroken stretches between gaps is used">Stretch</dt>
  <dd><StretchMenu {entry} stretches={dataset.stretches} /></dd>
{/if}
{#if whole.frames > 1}
  <dt title="Sets every frequency. Empty it to have that of the files back.">Time step</dt>
  <dd>
    <NumberField
      label="Time between frames"
      unit="s"
      size={10}
      placeholder="–"
      value={choices.step}
      check={positive}
      onchange={(step) => answerStep(exploration, step)}
      onclear={() => answerStep(exploration, whole.step)}
    />
  </dd>
{/if}
{#if canTrim(entry.original) && whole.frames > FEWEST_FRAMES}
  <dt title="Trims a start-up. Empty it to have the whole record back.">Starts at</dt>
  <dd>
    <NumberField
      label="Start of the record"
      unit={whole.step === null ? 'frames' : 's'}
      size={10}
      digits={7}
      value={origin + (entry.corrections.trim ?? 0) * spacing}
      check={checkStart}
      onchange={(time) => entry.adjust({ trim: framesTo(time) })}
      onclear={() => entry.adjust({ trim: 0 })}
    />
  </dd>
{/if}

<style>
  dt {
    gap: 2px;
  }
</style>
