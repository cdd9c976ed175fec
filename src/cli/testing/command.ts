import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

export const BIN = path.resolve("bin/modelpad.js");

/** A scratch folder with these files, and a way to run the built command in it. */
export function workspace(files) {
  const folder = mkdtempSync(path.join(tmpdir(), "modelpad-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  const modelpad = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: "utf8" });
  return { folder, modelpad };
}

export const notebookText = (...cells) => JSON.stringify({ format: "modelpad-notebook", version: 1, cells });
