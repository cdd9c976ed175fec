// Compiles the SIMD kernels into build/, from where the source imports them as "#kernels" and "#tree-kernels".
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const fromRoot = (name) => path.resolve(import.meta.dirname, "..", name);

const RELAXED = ["--enable", "relaxed-simd"];
// Memory is shared or not by its type, so threads need a module of their own.
const SHARED = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"];
const VARIANTS = { plain: [], relaxed: RELAXED, plainShared: SHARED, relaxedShared: [...RELAXED, ...SHARED] };

async function compile(source, flags) {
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
    ["index.ts", "--baseDir", source, "-o", "out.wasm", ...common, ...flags],
    {
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

async function build(source, output, variants) {
  const hash = createHash("sha256").update(readFileSync(import.meta.filename));
  for (const name of readdirSync(source)) hash.update(readFileSync(path.join(source, name)));
  const stamp = `// Built from sources ${hash.digest("hex")}\n`;
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(stamp)) return;

  const binaries = {};
  for (const [name, flags] of Object.entries(variants)) binaries[name] = await compile(source, flags);
  mkdirSync(path.dirname(output), { recursive: true });
  writeFileSync(output, `${stamp}export const binaries = ${JSON.stringify(binaries, null, 2)};\n`);
}

export default async function buildKernels() {
  await build(fromRoot("src/nets/compiled/assembly"), fromRoot("build/kernels.js"), VARIANTS);
  await build(fromRoot("src/models/ensembles/assembly"), fromRoot("build/tree-kernels.js"), { plain: [] });
}
