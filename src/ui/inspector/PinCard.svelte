<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatFixed, formatNumber, withUnit } from '../../core/model/format-number';
  import { sweptTitle } from '../../core/model/showing';
  import { positionUnit } from '../../core/model/waves';
  import IconButton from '../controls/IconButton.svelte';
  import { focusHeadingAfter } from '../controls/rescue-focus';
  import { formatValue } from '../graphs/figure/value-axis';
  import ModeFacts from '../modes/ModeFacts.svelte';
  import ListenSlot from '../listen/ListenSlot.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Pin } from '../state/pins.svelte';
  import ActionButtons from '../why/ActionButtons.svelte';
  import { ACTIONS } from '../why/actions';
  import Levels from './Levels.svelte';

  let { exploration, pin }: { exploration: Exploration; pin: Pin } = $props();

  const { choices, dataset, pins, field, meanName } = $derived(exploration);
  const analysis = $derived(pin.analysis.value);
  const name = $derived(meanName ? pin.name : choices.scalar.name);
  const position = $derived(dataset.geometry.positions?.subarray(3 * pin.point, 3 * pin.point + 3));
  const deviation = $derived(Math.sqrt(analysis?.variance ?? NaN));
  const actions = $derived(ACTIONS.filter((one) => one.needsPin && one.suits(exploration)));

  /** All of a point's values share their decimals, which its fluctuation sets, up to nine digits. */
  function quantity(stored: number): string {
    const { scale, unit } = choices;
    return withUnit(
      formatFixed(
        scale * stored,
        deviation && scale * Math.max(deviation / 1e5, Math.abs(stored) / 1e8),
      ),
      unit,
    );
  }

  function unpin(click: { currentTarget: HTMLElement }): void {
    pins.remove(pin.point);
    focusHeadingAfter(click);
  }
</script>

<div class="pin" role="group" aria-label={name} style:--pin={pin.colour}>
  <div class="row">
    <h3 class="truncate spacer">{name}</h3>
    {#if meanName}
      <IconButton icon={X} label="Unpin {name}" onclick={unpin} />
    {/if}
  </div>
  {#if position && !sweptTitle(dataset)}
    <p class="small soft">
      ({Array.from(position, (x) => formatNumber(Number(x.toFixed(9)))).join(', ')}) {positionUnit(
        dataset,
      )}
    </p>
  {/if}
  {#if choices.mode}
    <ModeFacts {choices} mode={choices.mode} point={pin.point} />
  {:else if dataset.time.frames === 1}
    <dl class="facts">
      <dt>{choices.signalName}</dt>
      <dd>
        {formatValue(choices.scale * (analysis?.trace?.[choices.sourceBand] ?? NaN), choices.unit)}
      </dd>
    </dl>
  {:else if Number.isNaN(analysis?.variance)}
    <p class="soft">Values are missing here.</p>
  {:else}
    <dl class="facts">
      {#if choices.segmentation}
        <Levels {choices} variance={analysis?.variance ?? NaN} power={analysis?.power} />
      {/if}
      <dt>Mean</dt>
      <dd>{quantity(analysis?.mean ?? NaN)}</dd>
      <dt title="Standard deviation over time">Fluctuation, rms</dt>
      <dd>{quantity(deviation)}</dd>
      {#if choices.band && pins.canFilter}
        <dt title="Of the band-passed signal, from one transform of the whole record">
          Filtered, rms
        </dt>
        <dd>{quantity(pin.filteredRms)}</dd>
      {/if}
      {#if field && choices.view !== 'level'}
        <dt>{choices.view === 'raw' ? 'Now' : 'Filtered, now'}</dt>
        <dd>{quantity(field.valueAt(pin.point) / choices.scale)}</dd>
      {/if}
    </dl>
  {/if}
  {#if actions.length > 0}
    <div class="why"><ActionButtons {actions} {exploration} {pin} /></div>
  {/if}
  <ListenSlot {exploration} {pin} />
</div>

<style>
  .pin {
    padding-left: 10px;
    border-left: 3px solid var(--pin);
    --control-height: 22px;
  }

  h3 {
    font-size: inherit;
    font-weight: 600;
  }

  .why {
    margin-top: 8px;
  }

  dl {
    row-gap: 2px;
    margin-top: 3px;
  }
</style>
