// Writes build/duckdb-eh.wasm: DuckDB without the C++ symbols that it exports for extensions, which we never load.
// Linking those takes two fifths of its start-up time.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const resolve = createRequire(import.meta.url).resolve;
const SOURCE = resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
const OUTPUT = path.resolve(import.meta.dirname, "../build/duckdb-eh.wasm");
const EXPORT_SECTION = 7;

/** An unsigned LEB128 number, and the place after it. */
function readNumber(bytes, at) {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    value |= (bytes[at] & 127) << shift;
    if (bytes[at++] < 128) return [value, at];
  }
}

const numberBytes = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...numberBytes(value >>> 7)]);

function withExports(bytes, keeps) {
  let start = 8;
  while (bytes[start] !== EXPORT_SECTION)
    start = readNumber(bytes, start + 1).reduce((size, body) => size + body);
  const [size, body] = readNumber(bytes, start + 1);
  const kept = [];
  for (let [, at] = readNumber(bytes, body); at < body + size;) {
    const [length, name] = readNumber(bytes, at);
    const [, next] = readNumber(bytes, name + length + 1);
    if (keeps(bytes.toString("utf8", name, name + length))) kept.push(bytes.subarray(at, next));
    at = next;
  }
  const section = Buffer.concat([Buffer.from(numberBytes(kept.length)), ...kept]);
  const head = Buffer.from([EXPORT_SECTION, ...numberBytes(section.length)]);
  return Buffer.concat([bytes.subarray(0, start), head, section, bytes.subarray(body + size)]);
}

export default function slimDuckdb() {
  const newest = Math.max(statSync(SOURCE).ctimeMs, statSync(import.meta.filename).mtimeMs);
  if (existsSync(OUTPUT) && statSync(OUTPUT).mtimeMs > newest) return;
  const bytes = readFileSync(SOURCE);
  // It reaches some of its own symbols through its imports, and its JavaScript names a few more.
  const needed = new Set(WebAssembly.Module.imports(new WebAssembly.Module(bytes)).map(({ name }) => name));
  for (const name of readFileSync(resolve("@duckdb/duckdb-wasm/blocking"), "utf8").match(/_Z\w+/g) ?? [])
    needed.add(name);
  mkdirSync(path.dirname(OUTPUT), { recursive: true });
  writeFileSync(
    `${OUTPUT}.${process.pid}`,
    withExports(bytes, (name) => !name.startsWith("_Z") || needed.has(name)),
  );
  renameSync(`${OUTPUT}.${process.pid}`, OUTPUT);
}
