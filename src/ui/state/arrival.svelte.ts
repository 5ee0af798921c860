/** Set at the first sign that files are coming: a drag, a picker, or a sample being pointed at. */
export const arrival = $state({ isExpected: false });
