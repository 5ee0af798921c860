<script lang="ts">
  // One line however much there is to say, so that a note which comes late cannot move the graph.

  let { parts }: { parts: string[] } = $props();

  const LINE_PIXELS = 17;

  let textHeight = $state(0);
  let isUnfolded = $state(false);
</script>

<div class={['caption', { folded: !isUnfolded }]} style:--line-height="{LINE_PIXELS}px">
  <p bind:offsetHeight={textHeight}>
    {#each parts as part, index (index)}<span>
        {part}{index < parts.length - 1 ? ' · ' : ''}
      </span>{/each}
  </p>
  {#if textHeight > 1.5 * LINE_PIXELS}
    <button
      class="link"
      title={isUnfolded ? undefined : parts.join(' · ')}
      aria-expanded={isUnfolded}
      onclick={() => (isUnfolded = !isUnfolded)}
    >
      {isUnfolded ? 'less' : 'more'}
    </button>
  {/if}
</div>

<style>
  .caption {
    display: flex;
    flex: 1 1 var(--caption-room);
    align-items: start;
    min-width: 0;
    line-height: var(--line-height);
  }

  .folded {
    height: var(--line-height);
    overflow-y: clip;
  }

  p {
    flex: 1;
    min-width: 0;
    text-align: right;
  }

  /* A line breaks between the parts, and not between a number and its unit. */
  span {
    display: inline-block;
    vertical-align: top;
    white-space: pre-wrap;
  }
</style>
