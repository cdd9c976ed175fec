// Builds dist/: the app, the runtime with its types, and the command line. Name parts to build only those.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "vite";
import buildKernels from "./kernels.js";
import { predictionOnly } from "./prediction-only.js";

// npm 10 runs `prepare` for `npm pack` even when told to ignore scripts.
if (process.env.npm_lifecycle_event === "prepare" && process.env.npm_config_ignore_scripts === "true")
  process.exit();

const { resolve } = createRequire(import.meta.url);
const plain = { configFile: false, publicDir: false, logLevel: "warn" };

/** Under Node's own module resolution, TypeScript follows only imports that name a file in full. */
function completeImports(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    const file = path.join(folder, name);
    const complete = (target) =>
      existsSync(path.join(file, "..", `${target}.d.ts`)) ? `${target}.js` : `${target}/index.js`;
    writeFileSync(file, readFileSync(file, "utf8").replace(/(?<=(?:from |import\()")\.[^"]*/g, complete));
  }
}

// The loaders of DuckDB's and TensorFlow.js's WebAssembly were written for CommonJS.
const COMMONJS_NAMES = `import { fileURLToPath as __pathOf } from "node:url";
const __filename = __pathOf(import.meta.url), __dirname = __pathOf(new URL(".", import.meta.url));`;

const parts = {
  app: () => build({ logLevel: "warn" }),

  async runtime() {
    const lib = { entry: "src/runtime/index.ts", formats: ["es"], fileName: "index" };
    // Vite would leave a library's white space in.
    const rolldownOptions = { output: { minify: true } };
    await build({
      ...plain,
      plugins: [predictionOnly],
      build: { lib, outDir: "dist/runtime", target: "es2022", rolldownOptions },
    });
    const tsc = resolve("typescript/bin/tsc");
    execFileSync(process.execPath, [tsc, "-p", "src/runtime/tsconfig.types.json"], { stdio: "inherit" });
    completeImports("dist/runtime");
  },

  // Last, because set-up takes its date for that of the whole build.
  async cli() {
    await build({
      ...plain,
      // With every library inside, the package installs without dependencies.
      ssr: { noExternal: true },
      build: {
        ssr: true,
        outDir: "dist/cli",
        target: "node20",
        rolldownOptions: {
          input: ["src/cli/main.ts", "src/cli/batch-worker.ts"],
          output: { chunkFileNames: "[name]-[hash].js", banner: COMMONJS_NAMES },
          onLog: (level, log, pass) => void (log.id?.includes("node_modules") || pass(level, log)),
        },
      },
    });
    for (const name of ["tfjs-backend-wasm.wasm", "tfjs-backend-wasm-simd.wasm"])
      copyFileSync(resolve(`@tensorflow/tfjs-backend-wasm/dist/${name}`), `dist/cli/${name}`);
  },
};

await buildKernels();
const wanted = process.argv.slice(2);
for (const [name, make] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await make();
}
