<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { messages } from '../services/messages.svelte';
  import type { Message } from '../services/messages.svelte';

  const MOST_DETAILS = 20;
  const PASSING_MS = 8000;

  $effect(() => {
    for (const message of messages.list) if (message.isOver?.()) messages.dismiss(message);
  });

  function letPass(message: Message, box: HTMLElement): (() => void) | undefined {
    if (!message.passing) return;
    const isBeingRead = (): boolean => box.matches(':hover, :focus-within, :has([open])');
    const timer = setInterval(() => isBeingRead() || messages.dismiss(message), PASSING_MS);
    return () => clearInterval(timer);
  }

  function act(message: Message): void {
    messages.dismiss(message);
    message.action?.run();
  }
</script>

{#snippet lines(details: string[])}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <ul tabindex="0">
    {#each details.slice(0, MOST_DETAILS) as detail, index (index)}<li>{detail}</li>{/each}
    {#if details.length > MOST_DETAILS}<li>and {details.length - MOST_DETAILS} more</li>{/if}
  </ul>
{/snippet}

<div class="messages">
  {#each messages.list as message (message)}
    <div
      class={['message', message.kind, { transient: message.passing || message.isOver }]}
      role={message.kind === 'fault' ? 'alert' : 'status'}
      {@attach (box) => letPass(message, box)}
    >
      {#if message.kind === 'fault'}
        <CircleAlert size={16} />
        <div><strong>{message.title}</strong>{@render lines(message.details)}</div>
      {:else}
        <Info size={16} />
        {#if message.details.length > 0}
          <details><summary>{message.title}</summary>{@render lines(message.details)}</details>
        {:else}
          <div>{message.title}</div>
        {/if}
      {/if}
      {#if message.action}
        <button class="button" onclick={() => act(message)}>{message.action.label}</button>
      {/if}
      <IconButton icon={X} label="Dismiss" onclick={() => messages.dismiss(message)} />
    </div>
  {/each}
</div>

<style>
  .messages {
    position: fixed;
    right: 12px;
    bottom: 42px;
    z-index: 20;
    display: grid;
    gap: 8px;
    max-width: min(460px, 100vw - 24px);
    max-height: calc(100dvh - 96px);
  }

  /* Only then, since scrolling cuts off the shadows. */
  .messages:has(> :nth-child(2)) {
    overflow-y: auto;
    border-radius: 8px;
    scrollbar-width: thin;
  }

  /* Clear of the side pane, whose buttons are at its foot. */
  @media (min-width: 901px) {
    .messages {
      right: 312px;
    }
  }

  .message {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    grid-auto-flow: column;
    gap: 10px;
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow);
  }

  /* In the gap of the menu bar, where it hides no axis. */
  @media (min-width: 1180px) {
    .transient {
      position: fixed;
      top: 6px;
      left: 490px;
      max-width: 450px;
      padding-block: 1px;
    }
  }

  .message > :global(svg) {
    margin-top: 6px;
    color: var(--ink-soft);
  }

  .fault > :global(svg) {
    color: var(--fault);
  }

  .message > div,
  details {
    padding: 4px 0;
    overflow-wrap: anywhere;
  }

  strong {
    font-weight: 600;
  }

  summary {
    cursor: pointer;
  }

  ul {
    max-height: 28vh;
    overflow-y: auto;
    color: var(--ink-soft);
  }

  li {
    margin-top: 4px;
  }
</style>
