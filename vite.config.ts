import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { writeGalleryData } from "./scripts/gallery-data.js";

// Isolation gives workers shared memory, and so threads.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export default defineConfig({
  base: "./",
  plugins: [react(), { name: "gallery-data", buildStart: writeGalleryData }],
  // plotly's sources expect Node's name for the global object.
  define: { global: "globalThis" },
  worker: { format: "es" },
  server: { headers },
  preview: { headers },
  build: {
    outDir: "dist/app",
    target: "es2023",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
