// Finds and installs ClickHouse's server, and starts it on loopback for tests and benchmarks.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { findOnPath } from "./chromium.js";

const UNPACKED = path.resolve(import.meta.dirname, "../build/clickhouse");
const PROGRAM = "usr/sbin/clickhouse-server";
const HOST = "127.0.0.1";
const START_SECONDS = 90;

export const NO_CLICKHOUSE = `ClickHouse was not found, so its tests are skipped. See "Tests" in docs/architecture.md.`;

export const findClickHouse = () =>
  process.env.MODELPAD_CLICKHOUSE_SERVER ||
  findOnPath(["clickhouse-server"]) ||
  [`/${PROGRAM}`, path.join(UNPACKED, PROGRAM)].find(existsSync);

/** For `describe.skipIf` and `test.skip`. It says why. */
export function lacksClickHouse() {
  if (!findClickHouse()) console.warn(NO_CLICKHOUSE);
  return !findClickHouse();
}

/** Installing Debian's server package would start a system service, so it is only unpacked. It needs `clickhouse-common`. */
export function unpackClickHouse() {
  mkdirSync(UNPACKED, { recursive: true });
  const unpack = "apt-get download -qq clickhouse-server && dpkg-deb -x *.deb . && rm *.deb";
  execFileSync("sh", ["-c", unpack], { cwd: UNPACKED, stdio: "inherit" });
}

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(listeners.map((listener) => once(listener, "listening")));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), "close")));
  return ports;
}

const xml = (tree) =>
  Object.entries(tree)
    .flatMap(([tag, value]) => [value].flat().map((one) => `<${tag}>${content(one)}</${tag}>`))
    .join("");
const content = (value) =>
  typeof value === "object" ? xml(value) : String(value).replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function writeConfig(folder, { http, tcp }, all, { password, timezone, settings }) {
  const user = { password, networks: { ip: HOST }, profile: "default", quota: "default" };
  const config = {
    logger: { level: "warning", log: path.join(folder, "server.log") },
    listen_host: HOST,
    http_port: http,
    tcp_port: tcp,
    path: `${folder}/`,
    tmp_path: `${folder}/tmp/`,
    users_config: "users.xml",
    mark_cache_size: 2 ** 28,
    timezone,
    remote_servers: {
      shards: { shard: all.map(({ tcp }) => ({ replica: { host: HOST, port: tcp, password } })) },
    },
  };
  const users = {
    profiles: { default: { background_pool_size: 2, background_schedule_pool_size: 1, ...settings } },
    users: { default: user },
    quotas: { default: {} },
  };
  mkdirSync(folder);
  writeFileSync(path.join(folder, "config.xml"), xml({ yandex: config }));
  writeFileSync(path.join(folder, "users.xml"), xml({ yandex: users }));
}

function launch(folder, port, password) {
  const child = spawn(findClickHouse(), [`--config-file=${folder}/config.xml`], {
    cwd: folder,
    stdio: "ignore",
  });
  const ended = once(child, "exit").catch(() => {});
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const url = `http://${HOST}:${port}`;

  /** Runs a statement with full rights, and gives its output as text. `data` follows an INSERT ... FORMAT. */
  async function query(sql, data) {
    // Not fetch, which gives up after five minutes.
    const sent = request(`${url}/?wait_end_of_query=1`, {
      method: "POST",
      auth: `default:${password}`,
      agent: false,
    });
    sent.end(data === undefined ? sql : Buffer.concat([Buffer.from(`${sql}\n`), Buffer.from(data)]));
    const [response] = await once(sent, "response");
    const answer = await text(response);
    if (response.statusCode !== 200) throw new Error(answer);
    return answer;
  }

  async function ready() {
    const deadline = Date.now() + START_SECONDS * 1000;
    while (child.exitCode === null && Date.now() < deadline) {
      if (await query("SELECT 1").catch(() => false)) return;
      await sleep(100);
    }
    const log = path.join(folder, "server.log");
    throw new Error(`ClickHouse did not start. ${existsSync(log) ? readFileSync(log, "utf8") : ""}`);
  }

  async function stop() {
    process.off("exit", kill);
    kill();
    await ended;
  }
  return { url, pid: child.pid, query, ready, stop };
}

/**
 * Starts servers in a temporary folder, on free ports. They know each other as the cluster `shards`.
 * `url` and `query` are those of the first, and `settings` are every query's defaults.
 */
export async function startClickHouse({ shards = 1, password = "", timezone = "UTC", settings = {} } = {}) {
  const root = mkdtempSync(path.join(tmpdir(), "modelpad-clickhouse-"));
  const free = await freePorts(2 * shards);
  const ports = Array.from({ length: shards }, (_, i) => ({ http: free[2 * i], tcp: free[2 * i + 1] }));
  const servers = ports.map((own, i) => {
    const folder = path.join(root, `shard${i + 1}`);
    writeConfig(folder, own, ports, { password, timezone, settings });
    return launch(folder, own.http, password);
  });

  async function stop() {
    await Promise.all(servers.map((server) => server.stop()));
    rmSync(root, { recursive: true, force: true });
  }

  /** Makes `NAME_local` on each shard, and `NAME` over them all. `select(i)` is a query for the rows of shard i. */
  async function distribute(name, columns, select) {
    await Promise.all(
      servers.map(async ({ query }, i) => {
        await query(`CREATE TABLE ${name}_local (${columns}) ENGINE = MergeTree ORDER BY tuple()`);
        await query(
          `CREATE TABLE ${name} (${columns}) ENGINE = Distributed(shards, default, ${name}_local, rand())`,
        );
        await query(`INSERT INTO ${name}_local ${select(i)}`);
      }),
    );
  }

  await Promise.all(servers.map((server) => server.ready())).catch(async (error) => {
    await stop();
    throw error;
  });
  return { url: servers[0].url, query: servers[0].query, servers, distribute, stop };
}
