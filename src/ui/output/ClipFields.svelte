<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatNumber } from '../../core/model/format-number';
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import { clipDuration, withDuration } from './clip';
  import type { Clip } from './clip';
  import type { Studio } from '../scene/studio';

  interface Props {
    clip: Clip;
    studio: Studio;
    /** Folded away with the seldom changed ones. */
    more: Snippet;
  }

  let { clip = $bindable(), studio, more }: Props = $props();

  /** In frames: an end of the record, typed as it is shown, may be rounded to just outside it. */
  const SLACK = 0.5;

  const { start, step, lastPosition } = $derived(studio);
  const timeOf = (position: number): number => (step === null ? position : start + position * step);
  const positionOf = (time: number): number => (step === null ? time : (time - start) / step);
  const clamp = (position: number): number => Math.max(0, Math.min(lastPosition, position));
  const digits = $derived(
    Math.max(5, Math.ceil(Math.log10(Math.abs(start) / (step ?? 1) + lastPosition + 1)) + 2),
  );

  function check(end: 'from' | 'to', time: number): string {
    const position = positionOf(time);
    if (position < -SLACK || position > lastPosition + SLACK) {
      const [first, last] = [0, lastPosition].map((limit) => formatNumber(timeOf(limit), digits));
      return `The record runs from ${first} to ${last}.`;
    }
    const moved = { ...clip, [end]: clamp(position) };
    return moved.from < moved.to ? '' : 'The start must come before the end.';
  }
</script>

{#snippet limit(end: 'from' | 'to', label: string)}
  <span class="soft">{label}</span>
  <NumberField
    {label}
    {digits}
    help="The stretch of the record that the movie shows"
    size={9}
    unit={step === null ? 'frames' : 's'}
    value={timeOf(clip[end])}
    check={(time) => check(end, time)}
    onchange={(time) => (clip = { ...clip, [end]: clamp(positionOf(time)) })}
  />
{/snippet}

<span class="soft">Duration</span>
<NumberField
  label="Duration"
  help="Of the movie. A longer one shows more of the record."
  digits={4}
  unit="s"
  value={clipDuration(clip)}
  check={positive}
  onchange={(seconds) => (clip = withDuration(clip, seconds, lastPosition))}
/>
<details class="more">
  <summary title="Start · End · Speed · Frame rate">More settings</summary>
  <div class="settings">
    {@render limit('from', 'Start')}
    {@render limit('to', 'End')}
    <span class="soft">Speed</span>
    <NumberField
      label="Speed"
      help="How fast the record is played"
      digits={4}
      size={8}
      unit={step === null ? 'frames/s' : '× real time'}
      value={clip.speed * (step ?? 1)}
      check={positive}
      onchange={(speed) => (clip = { ...clip, speed: speed / (step ?? 1) })}
    />
    {@render more()}
  </div>
</details>
