// Finds PostgreSQL, and starts a server of its own for tests.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findOnPath } from "./chromium.js";

const DEBIAN = "/usr/lib/postgresql";
const NO_CLUSTER = "/etc/postgresql-common/createcluster.d/modelpad.conf";
const NOBODY = 65534;
const START_SECONDS = 60;

export const NO_POSTGRES = `PostgreSQL was not found, so its tests are skipped. See "Tests" in docs/architecture.md.`;

/** The folder of its programs. */
export function findPostgres() {
  const onPath = findOnPath(["postgres"]);
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => `${DEBIAN}/${version}/bin`) : [];
  return [...(onPath ? [path.dirname(realpathSync(onPath))] : []), ...versions].find((folder) =>
    ["postgres", "initdb", "psql"].every((program) => existsSync(path.join(folder, program))),
  );
}

/** For `describe.skipIf`. It says why. */
export function lacksPostgres() {
  if (!findPostgres()) console.warn(NO_POSTGRES);
  return !findPostgres();
}

/** Debian's package would otherwise make a database and start it as a system service. */
export function withoutDefaultCluster(install) {
  mkdirSync(path.dirname(NO_CLUSTER), { recursive: true });
  writeFileSync(NO_CLUSTER, "create_main_cluster = false\n");
  // Not `finally`: a failed installation ends the process.
  process.once("exit", () => rmSync(NO_CLUSTER));
  install();
}

/** Starts a server in a temporary folder, which also holds its only socket. `query` gives what psql prints, as CSV. */
export async function startPostgres({ timezone = "UTC" } = {}) {
  const program = (name) => path.join(findPostgres(), name);
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  // Another user may not be able to enter root's TMPDIR.
  const folder = mkdtempSync(path.join(user.uid ? "/tmp" : tmpdir(), "modelpad-postgres-"));
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: "C" } };
  const data = path.join(folder, "data");
  execFileSync(
    program("initdb"),
    ["-D", data, "-U", "test", "-A", "trust", "-E", "UTF8", "--no-sync"],
    options,
  );
  const settings = ["listen_addresses=", "fsync=off", `timezone=${timezone}`].flatMap((each) => ["-c", each]);
  const server = spawn(program("postgres"), ["-D", data, "-k", folder, ...settings], {
    ...options,
    stdio: "ignore",
  });
  const ended = once(server, "exit");
  const quit = () => server.kill("SIGQUIT");
  process.once("exit", quit);

  const query = (sql) =>
    new Promise((resolve, reject) => {
      const args = ["-h", folder, "-U", "test", "-d", "postgres", "-Xq", "--csv", "-v", "ON_ERROR_STOP=1"];
      const env = { PGCLIENTENCODING: "UTF8" };
      execFile(program("psql"), args, { env, maxBuffer: 2 ** 30 }, (error, output, errors) =>
        error ? reject(new Error(errors.slice(0, 2000))) : resolve(output),
      )
        .stdin.on("error", () => {})
        .end(sql);
    });

  async function stop() {
    process.off("exit", quit);
    quit();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }

  const deadline = Date.now() + START_SECONDS * 1000;
  while (!(await query("SELECT 1").catch(() => false))) {
    if (server.exitCode === null && Date.now() < deadline) await sleep(100);
    else throw await stop().then(() => new Error("PostgreSQL did not start."));
  }
  return { query, stop };
}
