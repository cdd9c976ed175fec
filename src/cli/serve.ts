import { once } from "node:events";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { InputError } from "../runtime/errors";
import type { ClickHouseRoutes } from "./clickhouse/routes";
import { CONTENT_POLICY } from "./content-policy";
import { isInside } from "./files";

const HOST = "127.0.0.1";
/** Fixed, because the browser keeps notebooks by address: on another port they would seem lost. */
const DEFAULT_PORT = 7357;
const APP = path.resolve(path.dirname(fileURLToPath(import.meta.url)), "../app");
const PAGE = path.join(APP, "index.html");

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

const HEADERS = {
  // Isolation gives workers shared memory, and so threads.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  // A worker takes its policy from its own response, not from the page.
  "Content-Security-Policy": `${CONTENT_POLICY}; frame-ancestors 'none'`,
};

/** Another site can point its own name at this machine. Any port will do, for the sake of tunnels. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

async function findFile(url: string) {
  try {
    const route = decodeURIComponent(new URL(url, `http://${HOST}`).pathname);
    const file = path.join(APP, route === "/" ? "index.html" : route);
    const stats = isInside(APP, file) ? await stat(file) : undefined;
    return stats?.isFile() ? { file, size: stats.size, hashed: route.startsWith("/assets/") } : undefined;
  } catch {
    return undefined;
  }
}

async function answer(request: IncomingMessage, response: ServerResponse, clickHouse?: ClickHouseRoutes) {
  const { method, url = "/", headers } = request;
  if (!LOCAL_HOST.test(headers.host ?? ""))
    return void response.writeHead(403, HEADERS).end(`Modelpad answers only at ${HOST} and localhost.\n`);
  if (clickHouse?.owns(url)) return clickHouse.answer(request, response);
  if (method !== "GET" && method !== "HEAD")
    return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
  const found = await findFile(url);
  if (!found) return void response.writeHead(404, HEADERS).end("Not found\n");
  const page = found.file === PAGE ? clickHouse?.announceIn(await readFile(PAGE, "utf8")) : undefined;
  response.writeHead(200, {
    ...HEADERS,
    "Content-Type": TYPES[path.extname(found.file)] ?? "application/octet-stream",
    "Content-Length": page ? Buffer.byteLength(page) : found.size,
    "Cache-Control": found.hashed ? "max-age=31536000, immutable" : "no-cache",
  });
  if (page) return void response.end(page);
  await pipeline(createReadStream(found.file), response);
}

export async function serve(portText = String(DEFAULT_PORT), clickHouseUrl?: string) {
  const port = Number(portText);
  if (!/^\d+$/.test(portText) || port > 65535) {
    throw new InputError(`The port should be a whole number from 0 to 65535, not "${portText}".`);
  }
  const clickHouse =
    clickHouseUrl === undefined
      ? undefined
      : (await import("./clickhouse/routes")).clickHouseRoutes(clickHouseUrl, HEADERS);
  const server = createServer(
    (request, response) => void answer(request, response, clickHouse).catch(() => response.destroy()),
  );
  await once(server.listen(port, HOST), "listening").catch((error: NodeJS.ErrnoException) => {
    const fault =
      error.code === "EADDRINUSE"
        ? "is in use, perhaps by another Modelpad"
        : `cannot be used (${error.code})`;
    throw new InputError(`Port ${port} ${fault}. Choose another with --port.`);
  });
  console.log(`Modelpad is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  if (clickHouse) console.log(`Its ClickHouse cells read from ${clickHouse.origin}.`);
}
