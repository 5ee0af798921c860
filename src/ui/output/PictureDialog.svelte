<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { formatCount } from '../../core/model/format-number';
  import type { Look } from '../../viz/output/figure';
  import { encodableFormats, MOVIE_FORMATS } from '../../viz/output/recorder';
  import type { MovieFormat } from '../../viz/output/recorder';
  import { wholeBetween } from '../controls/checks';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Progress from '../jobs/Progress.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { theme } from '../services/theme.svelte';
  import { defaultClip, frameCount, framePositions } from './clip';
  import ClipFields from './ClipFields.svelte';
  import { Darkroom } from './darkroom.svelte';
  import { download } from '../services/download';
  import FigurePreview from './FigurePreview.svelte';
  import { renderMovie, renderPicture } from './render';
  import SizeFields from './SizeFields.svelte';
  import type { Studio } from '../scene/studio';

  interface Props {
    studio: Studio;
    kind: 'picture' | 'movie';
    onclose(): void;
  }

  let { studio, kind, onclose }: Props = $props();

  /** A movie is held in memory until it is whole. */
  const MOST_FRAMES = 20_000;

  // The view may play on behind the dialog, so the moment is taken once.
  const position = untrack(() => studio.position);
  const darkroom = new Darkroom();
  onDestroy(() => darkroom.cancel());

  let size = $state.raw({ width: 1920, height: 1080 });
  let background = $state(theme.dark ? 'dark' : 'light');
  let clip = $state.raw(untrack(() => defaultClip(studio)));
  let frameRate = $state(30);
  let formats = $state.raw<MovieFormat[]>([]);
  let wanted = $state<MovieFormat>('mp4');
  let copied = $state.raw<Look | null>(null);

  const isMovie = $derived(kind === 'movie');
  const format = $derived(formats.includes(wanted) ? wanted : formats[0]);
  const frames = $derived(frameCount(clip, frameRate));
  const look = $derived({
    ...size,
    dark: background === 'dark',
    transparent: background === 'transparent',
  });
  const backgrounds = $derived([
    { value: 'light', label: 'Light', hint: 'For print' },
    { value: 'dark', label: 'Dark', hint: 'For a dark slide' },
    ...(isMovie
      ? []
      : [{ value: 'transparent', label: 'Transparent', hint: 'To lay over a page' }]),
  ]);

  $effect(() => {
    if (!isMovie) return;
    let current = true;
    void encodableFormats(size)
      .catch((): MovieFormat[] => ['zip'])
      .then((found) => current && (formats = found));
    return () => (current = false);
  });

  const picture = (): Promise<Blob> =>
    darkroom.make('Rendering', (signal) => renderPicture(studio, position, look, signal));

  function movie(): Promise<Blob> {
    const request = { look, format, frameRate, positions: framePositions(clip, frameRate) };
    return darkroom.make('Rendering', (signal, onProgress) =>
      renderMovie(studio, request, signal, onProgress),
    );
  }

  async function save(): Promise<void> {
    const name = `${studio.name}.${isMovie ? format : 'png'}`;
    download(await (isMovie ? movie() : picture()), name);
    onclose();
  }

  async function copy(): Promise<void> {
    // Safari allows this only during the click, so it is handed a picture that is still to come.
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture() })]);
    copied = look;
  }
</script>

<Dialog title="Export a {kind}" wide {onclose}>
  <div class="body">
    <FigurePreview {studio} {darkroom} {look} position={isMovie ? clip.from : position} />
    <fieldset disabled={darkroom.activity !== null}>
      <SizeFields bind:size even={isMovie} />
      <span class="soft">Background</span>
      <Segmented label="Background" options={backgrounds} bind:value={background} />
      {#if isMovie}
        <span class="soft">Format</span>
        <select
          aria-label="Format"
          title="Those that this browser can encode at this size"
          bind:value={() => format ?? '', (to) => (wanted = to)}
        >
          {#each formats as value (value)}
            <option {value}>{MOVIE_FORMATS[value].label}</option>
          {/each}
        </select>
        <ClipFields bind:clip {studio}>
          {#snippet more()}<span class="soft">Frame rate</span>
            <NumberField
              label="Frame rate"
              help="Pictures in each second of the movie"
              unit="per s"
              value={frameRate}
              check={wholeBetween(1, 120)}
              onchange={(to) => (frameRate = to)}
            />
          {/snippet}
        </ClipFields>
      {/if}
    </fieldset>
  </div>
  <div class="row">
    {#if darkroom.activity}
      <span class="spacer"></span>
      <Progress activity={darkroom.activity} />
    {:else}
      <p class="spacer soft" role="status">
        {#if darkroom.fault}
          <span class="fault">{darkroom.fault}</span>
        {:else if isMovie}
          {formatCount(frames, 'frame')}
          {#if frames > MOST_FRAMES}
            <span class="fault">is too many: the most is {formatCount(MOST_FRAMES)}.</span>
          {/if}
        {:else if copied === look}
          Copied to the clipboard.
        {/if}
      </p>
      <button class="button" onclick={onclose}>Close</button>
      {#if !isMovie && 'ClipboardItem' in window}
        <button class="button" onclick={() => darkroom.watch(copy())}>Copy</button>
      {/if}
      <button
        class="button primary"
        disabled={isMovie && (!format || frames > MOST_FRAMES)}
        onclick={() => darkroom.watch(save())}
      >
        Save {kind}
      </button>
    {/if}
  </div>
</Dialog>

<style>
  .body {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 20px;
    margin: 14px 0 16px;
  }

  fieldset {
    display: grid;
    grid-template-columns: auto 204px;
    align-items: center;
    gap: 8px 12px;
    margin: 0;
    padding: 0;
    border: 0;
    --field-align: left;
  }

  fieldset :global(.more) {
    grid-column: 1 / -1;
  }

  fieldset :global(.settings) {
    display: grid;
    grid-template-columns: 1fr 204px;
    align-items: center;
    gap: 8px 12px;
    margin-top: 8px;
  }

  fieldset :global(.field input),
  fieldset :global(.segmented label) {
    flex: auto;
    justify-content: center;
  }

  .fault {
    color: var(--fault);
  }
</style>
