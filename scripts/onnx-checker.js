// ONNX's own checker, from Debian's python3-onnx.
import { spawnSync } from "node:child_process";

const PYTHON = "/usr/bin/python3";
const CHECK = `import sys, onnx
for file in sys.argv[1:]: print(file); onnx.checker.check_model(onnx.load(file), full_check=True)`;

export const hasOnnxChecker = () => spawnSync(PYTHON, ["-c", "import onnx"]).status === 0;

/** For `test.skipIf`. It says why. */
export function lacksOnnxChecker() {
  if (hasOnnxChecker()) return false;
  console.warn(`python3-onnx was not found, so its test is skipped. See "Tests" in docs/architecture.md.`);
  return true;
}

/** What the checker has against the first file that it refuses, or "". */
export function checkOnnx(files) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ["-c", CHECK, ...files], { encoding: "utf8" });
  return status === 0 ? "" : `${stdout.trim().split("\n").at(-1)}: ${stderr}`;
}
