<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import X from '@lucide/svelte/icons/x';
  import { excerptFrames } from '../../core/audio/excerpt';
  import { AUDIO_RATE } from '../../core/audio/hearing';
  import { formatFixed, formatNumber, withUnit } from '../../core/model/format-number';
  import { decibels, levelReference } from '../../core/signal/level';
  import { spanLength } from '../../core/store/matrix';
  import IconButton from '../controls/IconButton.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import { formatValue } from '../graphs/figure/value-axis';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Pin } from '../state/pins.svelte';
  import { Audition, VOLUME } from './audition.svelte';
  import type { Take } from './audition.svelte';
  import { listening } from './listening.svelte';
  import Pitch from './Pitch.svelte';
  import { saveTake } from './save';

  interface Props {
    exploration: Exploration;
    pin: Pin;
    context: AudioContext;
  }

  let { exploration, pin, context }: Props = $props();

  // svelte-ignore state_referenced_locally
  const audition = new Audition(exploration, pin, context);
  const { choices, dataset } = $derived(exploration);
  const { takes, heard, rivals } = $derived(audition);
  const { frames } = $derived(dataset.time);
  const step = $derived(choices.step ?? NaN);
  /** Seconds of the record that the loop has no room for. */
  const spare = $derived(
    step * (frames - spanLength(excerptFrames(frames, step, audition.octaves, 0))),
  );
  const groups = $derived([...new Set(rivals.map(({ group }) => group))]);
  let root: HTMLElement;

  $effect(() => {
    const opener = document.activeElement;
    root.closest('details')?.setAttribute('open', '');
    root.querySelector('button')?.focus({ preventScroll: true });
    return () => {
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    };
  });

  const isReady = $derived(takes.length > 0);
  $effect(() => {
    if (isReady) root.scrollIntoView({ block: 'nearest' });
  });

  const isPair = $derived(takes.length === 2);
  $effect(() => {
    if (!isPair) return;
    listening.switchSides = () => audition.switchSides();
    return () => (listening.switchSides = null);
  });

  const levelOf = ({ rms, unit }: Take): number => decibels(rms ** 2, levelReference(unit));
  const signed = (level: number): string => (level > 0 ? '+' : '') + formatFixed(level, 0.01);

  /** Commands leave a list its letters, but this is where the focus is once B has been chosen. */
  function switchFromList(event: KeyboardEvent): void {
    if (!isPair || event.key !== 'b' || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    audition.switchSides();
  }

  function aboutLoop({ samples }: Take): string {
    const seconds = samples.length / AUDIO_RATE;
    const beat =
      seconds < 1 ? `: its beat of ${formatNumber(1 / seconds, 2)} a second is not the flow's` : '';
    return `A loop of ${formatNumber(seconds, 2)} s${beat}.`;
  }

  function save(take: Take): void {
    const isOtherRun = take !== takes[0] && audition.rivalKey.startsWith('dataset');
    const stem = isOtherRun ? take.track.name : `${dataset.name} ${take.track.name}`;
    void saveTake(take, audition.fullScale, stem);
  }
</script>

<div
  class="listen"
  role="group"
  aria-label="Listening"
  aria-busy={audition.pending}
  bind:this={root}
>
  <div class="row">
    <IconButton
      icon={audition.playing ? Pause : Play}
      label={audition.playing ? 'Pause the sound' : 'Play the sound'}
      onclick={() => (audition.playing = !audition.playing)}
    />
    <Slider
      label="Volume"
      min={VOLUME.least}
      max={VOLUME.most}
      step={1}
      text="{audition.volume} dB"
      bind:value={audition.volume}
    />
    <IconButton
      icon={Download}
      label="Save what is heard as WAV"
      disabled={!heard || audition.pending}
      onclick={() => heard && save(heard)}
    />
    <IconButton icon={X} label="Stop listening" onclick={() => listening.stop(pin)} />
  </div>

  <dl class="facts">
    <dt>Hear</dt>
    <dd class="wide">
      <Segmented
        label="Hear"
        options={[
          { value: false, label: 'Whole' },
          { value: true, label: 'Band', hint: choices.bandLabel, disabled: !choices.band },
        ]}
        bind:value={() => audition.inBand && choices.band !== null, (on) => (audition.inBand = on)}
      />
    </dd>
    {#if heard?.band}
      <dt>Gain</dt>
      <dd class="wide">
        <label
          class="row"
          title="Otherwise the band is as much quieter than the whole as it truly is"
        >
          <input type="checkbox" bind:checked={audition.fitsBand} />Turn the band up
        </label>
      </dd>
    {/if}
    {#if choices.step !== null}<Pitch {audition} {frames} {step} />{/if}
    {#if spare > 0}
      <dt title="Of a long record, one stretch is looped">From</dt>
      <dd class="wide">
        <Slider
          label="Start of the loop in the record"
          min={0}
          max={spare}
          text="{formatNumber(Math.min(spare, audition.from), 3)} s"
          bind:value={audition.from}
        />
      </dd>
    {/if}
    {#if rivals.length > 0}
      <dt>Against</dt>
      <dd class="wide">
        <select
          aria-label="Switch with"
          onkeydown={switchFromList}
          bind:value={() => audition.rivalKey, (key) => audition.compareWith(key)}
        >
          <option value="">Nothing</option>
          {#each groups as group (group)}
            <optgroup label={group}>
              {#each rivals.filter((rival) => rival.group === group) as { key, label } (key)}
                <option value={key}>{label}</option>
              {/each}
            </optgroup>
          {/each}
        </select>
      </dd>
    {/if}
    {#if isPair}
      <dt>Switch</dt>
      <dd class="wide">
        <Segmented
          label="Which is heard"
          options={takes.map(
            ({ track }, at) =>
              ({ value: at ? 'B' : 'A', label: at ? 'B' : 'A', hint: track.name }) as const,
          )}
          bind:value={audition.side}
        />
      </dd>
    {/if}
  </dl>

  <dl class="facts levels">
    {#each takes as take, at (at)}
      <dt
        class="truncate"
        class:heard={isPair && take === heard}
        title="The level in the data, whatever the volume"
      >
        {isPair ? `${at ? 'B' : 'A'}: ${take.track.name}` : 'True level'}
      </dt>
      <dd>{take.rms > 0 ? formatValue(levelOf(take), choices.levelUnit) : 'silent'}</dd>
    {/each}
    {#if isPair}
      <dt>B − A</dt>
      <dd>{withUnit(signed(levelOf(takes[1]) - levelOf(takes[0])), 'dB')}</dd>
    {/if}
  </dl>

  {#each audition.faults as fault (fault)}<p class="fault small" role="alert">{fault}</p>{/each}
  {#if heard}
    <p class="small soft">
      {aboutLoop(heard)}
      {isPair
        ? 'A and B share one safe gain, and the B key switches.'
        : 'It is played at a safe level, not the true one.'}
      {[...new Set(takes.flatMap(({ remarks }) => remarks))].join(' ')}
    </p>
  {:else if audition.pending}
    <p class="small soft">Preparing the sound…</p>
  {/if}
</div>

<style>
  .listen {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin-top: 6px;
    padding: 4px 8px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    --control-height: 26px;
  }

  .listen > .row {
    gap: 2px;
    margin: 0 -4px;
  }

  select,
  dd :global(.segmented) {
    width: 100%;
  }

  dd :global(.segmented label) {
    flex: 1;
    justify-content: center;
  }

  .levels {
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 2px;
  }

  .levels dt.heard {
    color: var(--ink);
    font-weight: 600;
  }

  [aria-busy='true'] .levels dd {
    color: var(--ink-soft);
  }

  .fault {
    color: var(--fault);
  }
</style>
