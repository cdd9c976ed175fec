// Compiles the SIMD kernels into build/kernels.js, which the source imports as "#kernels".
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const SOURCE = path.resolve(import.meta.dirname, "../src/nets/tuned/assembly");
const OUTPUT = path.resolve(import.meta.dirname, "../build/kernels.js");

const RELAXED = ["--enable", "relaxed-simd"];
// Memory is shared or not by its type, so threads need a module of their own.
const SHARED = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"];
const VARIANTS = { plain: [], relaxed: RELAXED, plainShared: SHARED, relaxedShared: [...RELAXED, ...SHARED] };

async function compile(flags) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const common = [
    "-O3",
    "--noAssert",
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--importMemory",
    "--initialMemory",
    "1",
  ];
  const { error, stderr } = await asc.main(
    ["index.ts", "--baseDir", SOURCE, "-o", "out.wasm", ...common, ...flags],
    {
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

export default async function buildKernels() {
  const hash = createHash("sha256").update(readFileSync(import.meta.filename));
  for (const name of readdirSync(SOURCE)) hash.update(readFileSync(path.join(SOURCE, name)));
  const stamp = `// Built from sources ${hash.digest("hex")}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(stamp)) return;

  const binaries = {};
  for (const [name, flags] of Object.entries(VARIANTS)) binaries[name] = await compile(flags);
  mkdirSync(path.dirname(OUTPUT), { recursive: true });
  writeFileSync(OUTPUT, `${stamp}export const binaries = ${JSON.stringify(binaries, null, 2)};\n`);
}
