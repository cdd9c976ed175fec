// Builds dist/: the app, the runtime with its types, and the command line. Name parts to build only those.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { build } from "vite";
import buildKernels from "./kernels.js";

const plain = { configFile: false, publicDir: false, logLevel: "warn" };

const parts = {
  app: () => build({ logLevel: "warn" }),

  async runtime() {
    const lib = { entry: "src/runtime/index.ts", formats: ["es"], fileName: "index" };
    await build({ ...plain, build: { lib, outDir: "dist/runtime", target: "es2022" } });
    const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
    execFileSync(process.execPath, [tsc, "-p", "src/runtime/tsconfig.types.json"], { stdio: "inherit" });
  },

  // Last, because set-up takes its date for that of the whole build.
  cli: () =>
    build({
      ...plain,
      ssr: { noExternal: ["comlink"] },
      build: {
        ssr: true,
        outDir: "dist/cli",
        target: "node20",
        rolldownOptions: {
          input: ["src/cli/main.ts", "src/cli/batch-worker.ts"],
          output: { chunkFileNames: "[name]-[hash].js" },
        },
      },
    }),
};

await buildKernels();
const wanted = process.argv.slice(2);
for (const [name, make] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await make();
}
