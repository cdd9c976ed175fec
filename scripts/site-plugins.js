import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

/** In the build only, because the development server needs inline scripts. */
export const contentPolicy = (content) => ({
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${content}" />`,
    ),
});

/** Two libraries try `eval` to see whether it works, which browsers log as a breach of the content policy. */
export const withoutEvalProbes = () => [
  {
    // Set inside zod, the option precedes every schema in any chunk.
    name: "zod-without-eval",
    transform: {
      filter: { id: /zod\/v4\/core\/core\.js$/ },
      handler: (code) => ({ code: `${code}\nconfig({ jitless: true });`, map: null }),
    },
  },
  {
    // The answer that the probe gets under the policy.
    name: "stdlib-without-eval",
    load: {
      filter: { id: /@stdlib\/assert-has-generator-support\/lib\/main\.js$/ },
      handler: () => "module.exports = () => false;",
    },
  },
];

/** Writes the service worker, headed by the list of this build's files. */
export const offline = () => ({
  name: "offline",
  apply: "build",
  generateBundle: {
    order: "post",
    handler(_options, bundle) {
      const { "index.html": page, ...assets } = bundle;
      const files = [...Object.keys(assets), ...readdirSync("public")].sort();
      const entry = Object.values(assets).find((file) => file.isEntry).fileName;
      const version = createHash("sha256")
        .update(page.source)
        .update(files.join())
        .digest("hex")
        .slice(0, 12);
      const head = `const BUILD = ${JSON.stringify({ version, entry, files })};\n`;
      const source = head + readFileSync("workers/offline.js", "utf8");
      this.emitFile({ type: "asset", fileName: "offline.js", source });
    },
  },
});

/** Throws if a chunk imports an entry, directly or on demand. */
export function refuseImportedEntries(bundle) {
  const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
  for (const { fileName, imports, dynamicImports } of chunks) {
    const entry = [...imports, ...dynamicImports].find((name) => bundle[name]?.isEntry);
    if (entry)
      throw new Error(`${fileName} imports the worker's entry ${entry}, which WebKit would run twice.`);
  }
}

/**
 * WebKit runs a worker's entry again when a chunk imports it, and the two copies then answer the same messages. Vite
 * lets a worker's entry hold shared code; a strict signature moves that into a chunk of its own.
 */
export const workerEntryAlone = () => ({
  name: "worker-entry-alone",
  options: (options) => ({ ...options, preserveEntrySignatures: "strict" }),
  generateBundle: (_options, bundle) => refuseImportedEntries(bundle),
});
