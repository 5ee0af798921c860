<script lang="ts">
  import { onDestroy } from 'svelte';
  import Dialog from '../controls/Dialog.svelte';

  interface Props {
    title: string;
    text?: string;
    /** A name to start from. Without one, this only asks for consent. */
    value?: string;
    action: string;
    onanswer(answer: string | null): void;
    onclose(): void;
  }

  let { title, text, value, action, onanswer, onclose }: Props = $props();

  let answer: string | null = null;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    answer = value ?? '';
    onclose();
  }

  // svelte-ignore state_referenced_locally (the props have gone by the time it is destroyed)
  const reply = onanswer;
  onDestroy(() => reply(answer));
</script>

<Dialog {title} {onclose}>
  <form class="dialog-form" onsubmit={submit}>
    {#if text}<p class="soft">{text}</p>{/if}
    {#if value !== undefined}
      <input
        class="text-field"
        aria-label="Name"
        required
        bind:value
        {@attach (input) => input.select()}
      />
    {/if}
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={onclose}>Cancel</button>
      <button class="button primary">{action}</button>
    </div>
  </form>
</Dialog>
