import * as v from 'valibot';

/** What is on screen for one dataset. Whatever is left out has its default. */
export const VIEW_STATE = v.object({
  variable: v.optional(v.string()),
});

export type ViewState = v.InferOutput<typeof VIEW_STATE>;
