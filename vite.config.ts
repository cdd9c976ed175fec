import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type Rolldown } from "vite";
import { writeGalleryData } from "./scripts/gallery-data.js";
import buildKernels from "./scripts/kernels.js";
import { contentPolicy, offline, withoutEvalProbes, workerEntryAlone } from "./scripts/site-plugins.js";
import slimDuckdb from "./scripts/slim-duckdb.js";
import { CONTENT_POLICY } from "./src/cli/content-policy.ts";

// Isolation gives workers shared memory, and so threads.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

// The package ships its in-thread build for browsers, but exports only the one for Node.
const duckdbInThread = fileURLToPath(
  new URL("duckdb-browser-blocking.mjs", import.meta.resolve("@duckdb/duckdb-wasm")),
);

// Warnings about the insides of libraries would bury our own.
const rolldownOptions: Rolldown.RolldownOptions = {
  onLog: (level, log, pass) => void (log.id?.includes("node_modules") || pass(level, log)),
};

export default defineConfig({
  base: "./",
  plugins: [
    react(),
    contentPolicy(CONTENT_POLICY),
    withoutEvalProbes(),
    offline(),
    { name: "gallery-data", buildStart: writeGalleryData },
    { name: "slim-duckdb", buildStart: slimDuckdb },
    { name: "kernels", buildStart: buildKernels },
  ],
  resolve: { alias: { "@duckdb/duckdb-wasm/blocking": duckdbInThread } },
  // plotly's sources expect Node's name for the global object.
  define: { global: "globalThis" },
  worker: { format: "es", plugins: () => [withoutEvalProbes(), workerEntryAlone()], rolldownOptions },
  server: { headers },
  preview: { headers },
  build: {
    outDir: "dist/app",
    target: "es2023",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    rolldownOptions,
  },
});
