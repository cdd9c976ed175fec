// Makes a bare clone ready: packages, the build and, with --browser, Chromium. It skips what is up to date.
// Where it may install Debian's packages, --other-browsers adds Firefox and WebKitGTK, --clickhouse and --postgres
// those servers, and --onnx the checker of ONNX files.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { findChromium } from "./chromium.js";
import { findClickHouse, NO_CLICKHOUSE, unpackClickHouse } from "./clickhouse.js";
import { hasOnnxChecker } from "./onnx-checker.js";
import { DEBIAN_PACKAGES, missingBrowsers } from "./other-browsers.js";
import { findPostgres, withoutDefaultCluster } from "./postgres.js";

process.chdir(path.resolve(import.meta.dirname, ".."));

const SOURCES = [
  "src",
  "workers",
  "public",
  "gallery",
  "docs",
  "scripts",
  "index.html",
  "vite.config.ts",
  "package-lock.json",
];

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) {
    console.error(`Set-up failed at: ${command}`);
    process.exit(1);
  }
}

function lastChange(file) {
  if (!existsSync(file)) return 0;
  const stats = statSync(file);
  const inside = stats.isDirectory()
    ? readdirSync(file).map((name) => lastChange(path.join(file, name)))
    : [];
  return Math.max(stats.mtimeMs, ...inside);
}

const mayUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
const aptInstall = (...packages) =>
  run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${packages.join(" ")}`);

async function getChromium() {
  const { chromium } = await import("@playwright/test");
  if (findChromium() || existsSync(chromium.executablePath())) return;
  if (mayUseApt) aptInstall("chromium");
  else run("npx playwright install chromium");
}

if (lastChange("node_modules/.package-lock.json") < lastChange("package-lock.json"))
  run("npm ci --ignore-scripts --no-audit --no-fund");
if (lastChange("dist/cli/main.js") < Math.max(...SOURCES.map(lastChange))) run("npm run build");
if (process.argv.includes("--other-browsers") && mayUseApt && missingBrowsers().length > 0)
  aptInstall(...DEBIAN_PACKAGES);
if (process.argv.includes("--clickhouse") && mayUseApt && !findClickHouse()) {
  aptInstall("clickhouse-common", "tzdata");
  unpackClickHouse();
}
if (process.argv.includes("--postgres") && mayUseApt && !findPostgres())
  withoutDefaultCluster(() => aptInstall("--no-install-recommends", "postgresql"));
if (process.argv.includes("--onnx") && mayUseApt && !hasOnnxChecker())
  aptInstall("--no-install-recommends", "python3-onnx");
if (process.argv.includes("--browser")) {
  await getChromium();
  for (const name of missingBrowsers())
    console.warn(`${name} was not found, so its test will be skipped. See "Tests" in docs/architecture.md.`);
  if (!findClickHouse()) console.warn(NO_CLICKHOUSE);
}
