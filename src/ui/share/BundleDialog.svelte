<script lang="ts">
  import { downloadName } from '../../core/export/file-names';
  import { SvelteSet } from 'svelte/reactivity';
  import { isCancellation } from '../../core/jobs/queue';
  import { formatBytes } from '../../core/model/format-number';
  import { writeBundle } from '../../core/project/bundle';
  import { allNodes, fullName } from '../../core/project/tree';
  import Dialog from '../controls/Dialog.svelte';
  import { download } from '../services/download';
  import type { Session } from '../session/session.svelte';
  import { jobs } from '../services/jobs.svelte';
  import { messages } from '../services/messages.svelte';

  let { session, onclose }: { session: Session; onclose: () => void } = $props();

  const name = $derived(downloadName(`${session.project.name}.zip`));
  const offered = $derived(
    allNodes(session.project).flatMap(({ id }) => {
      const output = session.dataOf(id);
      if (!output) return [];
      const isStale = session.standings.get(id)?.status !== 'done';
      return { id, output, isStale, label: fullName(session.project, id) };
    }),
  );
  const leftOut = new SvelteSet<string>();
  const chosen = $derived(offered.filter(({ id }) => !leftOut.has(id)));
  const bytes = $derived(chosen.reduce((sum, { output }) => sum + output.bytes, 0));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const [file, { document, runner }] = [name, session];
    // Without the files, whoever opens it could not tell that an output was made from others.
    const outputs = new Map(
      chosen.map(({ id, output, isStale }) => [
        id,
        isStale ? { ...output, signature: 'out of date' } : output,
      ]),
    );
    const ticket = jobs.submit({
      label: `Writing ${file}`,
      atOnce: true,
      async work(job, own) {
        // Each piece becomes a Blob at once, which the browser is free to keep on disk.
        const pieces: Blob[] = [];
        const keep = (piece: Uint8Array): void =>
          void pieces.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
        await writeBundle(job, document, outputs, keep, own.advance.bind(own));
        download(new Blob(pieces), file);
      },
    });
    runner.track(ticket);
    ticket.result.catch((error: unknown) => {
      if (!isCancellation(error)) messages.report(`${file} could not be written`, error);
    });
    onclose();
  }
</script>

<Dialog title="Share as a bundle" {onclose}>
  <form class="dialog-form" onsubmit={submit}>
    <p class="soft">One zip holds the project, your views, and the data that you choose.</p>
    {#if offered.length > 0}
      <ul>
        {#each offered as { id, output, isStale, label } (id)}
          <li>
            <label class="row">
              <input
                type="checkbox"
                bind:checked={
                  () => !leftOut.has(id), (on) => (on ? leftOut.delete(id) : leftOut.add(id))
                }
              />
              <span class="truncate spacer" title={label}>{label}</span>
              <span class="size soft">
                {isStale ? 'out of date · ' : ''}{formatBytes(output.bytes)}
              </span>
            </label>
          </li>
        {/each}
      </ul>
    {/if}
    <p class="small soft">
      A colleague drops it on Eddyscope. If you put it beside the app on your own server, this link
      opens it: <span class="link">{location.origin}{location.pathname}#bundle={name}</span>
    </p>
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={onclose}>Cancel</button>
      <button class="button primary">Save{bytes > 0 ? ` about ${formatBytes(bytes)}` : ''}</button>
    </div>
  </form>
</Dialog>

<style>
  ul {
    max-height: 45vh;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }

  label {
    padding: 8px 2px;
    border-bottom: 1px solid var(--line);
  }

  input,
  .size {
    flex: none;
  }

  .link {
    color: var(--ink);
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
