<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import type { Parameter } from '../../core/analysis/parameter';
  import { parseContour } from '../../core/sampling/contour';
  import IconButton from '../controls/IconButton.svelte';
  import ChoiceControl from './ChoiceControl.svelte';
  import CoordinatesControl from './CoordinatesControl.svelte';
  import DatasetsControl from './DatasetsControl.svelte';
  import type { Draft } from './draft.svelte';
  import ListControl from './ListControl.svelte';
  import { offeredDatasets } from './other-datasets';
  import TableControl from './TableControl.svelte';
  import TextControl from './TextControl.svelte';

  let { draft, key, parameter }: { draft: Draft; key: string; parameter: Parameter } = $props();

  const id = $props.id();
  const { control, label, unit, help } = $derived(parameter);
  const value = $derived(draft.settings[key] ?? '');
  const invalid = $derived(draft.objection?.key === key);
  const spatial = $derived(
    control.kind === 'position' || control.kind === 'box' || control.kind === 'contour'
      ? control.kind
      : null,
  );
  const onchange = (text: string): void => draft.set(key, text);
  const common = $derived({ id, label, value, invalid, onchange });
</script>

<div
  class={[
    'parameter',
    { stacked: spatial || ['list', 'table', 'datasets'].includes(control.kind) },
  ]}
  title={help}
>
  <div class="name row">
    <label class="soft spacer" for={id}>
      {label}{unit && (spatial || control.kind === 'table') ? ` (${unit})` : ''}
    </label>
    {#if spatial && !draft.isBlind && draft.dataset.points.mesh}
      <IconButton
        icon={Crosshair}
        label="Pick {label.toLowerCase()} in the 3D view"
        aria-pressed={draft.picking.target?.key === key}
        onclick={() => draft.picking.toggle({ key, label, kind: spatial })}
      />
    {/if}
  </div>

  {#if control.kind === 'choice'}
    <ChoiceControl {...common} options={control.options} other={control.other} />
  {:else if control.kind === 'list' && !draft.isBlind}
    <ListControl {...common} options={control.options(draft.dataset)} unset={parameter.unset} />
  {:else if control.kind === 'datasets'}
    <DatasetsControl
      {...common}
      offered={offeredDatasets(draft.seat, control.suits)}
      most={control.most}
      unset={parameter.unset}
    />
  {:else if control.kind === 'switch'}
    <input
      {id}
      type="checkbox"
      checked={value === 'true'}
      onchange={(event) => onchange(String(event.currentTarget.checked))}
    />
  {:else if control.kind === 'contour'}
    <TableControl
      {...common}
      placeholder="x, y, z of each corner, one to a line"
      offer="Load a Tecplot file…"
      take={(text) => parseContour(text).join('; ')}
      shown={(text) => text.replaceAll('; ', '\n')}
    />
  {:else if control.kind === 'table'}
    <TableControl
      {...common}
      placeholder={control.placeholder}
      take={(text) => (parameter.parse(text, draft.dataset), text)}
    />
  {:else if spatial}
    <CoordinatesControl
      {...common}
      dataset={draft.isBlind ? undefined : draft.dataset}
      isBox={spatial === 'box'}
    />
  {:else}
    <TextControl {...common} {unit} placeholder={parameter.unset} />
  {/if}
</div>

<style>
  .parameter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 142px;
    align-items: center;
    gap: 4px 8px;
    min-height: var(--control-height);
  }

  .stacked {
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }

  .name {
    font-variant-numeric: normal;
    line-height: 1.15;
    --control-height: 22px;
  }

  .stacked .name {
    min-height: 22px;
  }

  input {
    justify-self: start;
  }
</style>
