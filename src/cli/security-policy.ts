/** The build carries this in a meta tag, and `eddyscope` sends it as a header, which binds workers too. */
export const SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Plotly and the menus write styles as they run.
  "style-src 'self' 'unsafe-inline'",
  // Heat maps, and figures on their way to a PNG or the printer.
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
