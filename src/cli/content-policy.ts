/** What the page and its workers may load and run. The build puts it in the page, and the server in a header. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The workbook reader unzips in workers that it makes from its own code.
  "worker-src 'self' blob:",
  "connect-src 'self'",
  // The plots and the code editor write their own style sheets.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
