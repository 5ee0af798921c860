/** Hides something new until what would push it aside has come. Create it where `$effect` may be used. */
export class Hold {
  isOver = $state(false);

  /** It ends after `longestMs` in any case, since a long wait is worse than a nudge. */
  constructor(isReady: () => boolean, longestMs: number) {
    setTimeout(() => (this.isOver = true), longestMs);
    $effect(() => {
      if (this.isOver || !isReady()) return;
      // Between one computation and the next, nothing is pending for an instant.
      const request = requestAnimationFrame(() => (this.isOver = true));
      return () => cancelAnimationFrame(request);
    });
  }
}
