<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import { formatNumber } from '../../core/model/format-number';
  import { fullRange } from '../../core/signal/bands';
  import type { BinGrid } from '../../core/signal/bands';
  import { positive } from '../controls/checks';
  import IconButton from '../controls/IconButton.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { rangeDigits } from '../state/band-label';
  import type { Choices } from '../state/choices.svelte';
  import { stepBand } from '../state/step-band';

  let { choices, grid }: { choices: Choices; grid: BinGrid } = $props();

  const { band } = $derived(choices);
  const nyquist = $derived(fullRange(grid).high);

  const digits = $derived(band ? rangeDigits(band) : 4);
  const size = $derived(Math.max(digits + 1, formatNumber(nyquist).length));

  function checkLow(low: number): string {
    if (low < 0) return 'Enter zero or more.';
    return low < nyquist
      ? ''
      : `The data ends at ${formatNumber(nyquist)} Hz, its Nyquist frequency.`;
  }

  // A limit typed past the other one carries it along, so the two can be typed in either order.
  function setLow(low: number): void {
    choices.band = { low, high: band && band.high > low ? band.high : nyquist };
  }

  function setHigh(high: number): void {
    choices.band = { low: band && band.low < high ? band.low : 0, high: Math.min(high, nyquist) };
  }

  /** This disables its own button, which would take the focus with it. */
  function clear({ currentTarget }: { currentTarget: HTMLElement }): void {
    choices.band = null;
    (currentTarget.previousElementSibling as HTMLElement).focus();
  }
</script>

<div
  class="band row"
  role="group"
  aria-label="Band"
  title="The frequencies on show. Type the limits, or drag across the spectrum."
>
  <span class="soft">Band</span>
  <NumberField
    label="Band from"
    value={band?.low ?? null}
    placeholder="0"
    {digits}
    {size}
    check={checkLow}
    onchange={setLow}
  />
  <span class="soft">–</span>
  <NumberField
    label="Band to"
    value={band?.high ?? null}
    placeholder={formatNumber(nyquist)}
    unit="Hz"
    {digits}
    {size}
    check={positive}
    onchange={setHigh}
  />
  <span class="steps">
    <IconButton icon={ChevronLeft} label="Lower band ([)" onclick={() => stepBand(choices, -1)} />
    <IconButton icon={ChevronRight} label="Higher band (])" onclick={() => stepBand(choices, 1)} />
    <IconButton icon={X} label="All frequencies" disabled={!band} onclick={clear} />
  </span>
</div>

<style>
  .band {
    gap: 6px;
  }

  .steps {
    display: flex;
  }
</style>
