import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";

/** Starts the built command. `output()` is all that it has printed. */
export function startCommand(args, env = {}, cwd = undefined) {
  const bin = path.resolve(import.meta.dirname, "../../../../bin/modelpad.js");
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: { ...process.env, CLICKHOUSE_PASSWORD: "", ...env },
  });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  return { child, output: () => printed, ended: once(child, "close") };
}

/** `modelpad serve` on a free port. */
export async function startServing(args, env) {
  const command = startCommand(["serve", "--port", "0", ...args], env);
  await Promise.race([once(command.child.stdout, "data"), command.ended]);
  return { ...command, url: /http:\/\/127\.0\.0\.1:\d+/.exec(command.output())[0] };
}

/** Stands before a server and notes the queries. `spoil(sql, answer, response)` may answer in its place, and then gives true. */
export async function startRelay(target) {
  const relay = { queries: [], spoil: undefined };
  const server = createServer(async (incoming, response) => {
    const sql = await text(incoming);
    relay.queries.push(sql);
    const onward = request(target + incoming.url, { method: "POST", headers: incoming.headers }).end(sql);
    const [answer] = await once(onward, "response");
    const body = await text(answer);
    if (!relay.spoil?.(sql, body, response)) response.writeHead(answer.statusCode).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return Object.assign(relay, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close(),
  });
}
