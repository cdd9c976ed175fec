import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";
import { endGroup, type Tab } from "./tab";

/** With no names to look up, only an address such as our server's can be reached. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "browser.region.update.enabled": false,
  "ui.prefersReducedMotion": 1,
};

/** Commands and their answers over WebDriver BiDi. */
async function connect(address: string, onLog: (entry) => void) {
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");
  // It is cut when the browser is ended.
  socket.on("error", () => {});
  socket.on("message", (data) => {
    const message = JSON.parse(String(data));
    if (message.method === "log.entryAdded") onLog(message.params);
    else socket.emit(`answer ${message.id}`, message);
  });
  let lastId = 0;
  return async (method: string, params: object) => {
    socket.send(JSON.stringify({ id: ++lastId, method, params }));
    const [{ error, message, result }] = await once(socket, `answer ${lastId}`);
    if (error) throw new Error(`Firefox: ${error}. ${message}`);
    return result;
  };
}

async function addressIn(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) {
    const address = /listening on (ws:\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error("Firefox ended before it took commands.");
}

/** An installed Firefox. Playwright would send it commands that Debian's version does not know. */
export async function openFirefox(program: string, { folder, onEnd }): Promise<Tab> {
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(`${folder}/user.js`, lines.join("\n"));
  const args = ["--headless", "--no-remote", "--remote-debugging-port=0", "--profile", folder];
  const browser = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"], detached: true });
  onEnd(() => endGroup(browser));

  const errors: string[] = [];
  const send = await connect(await addressIn(browser.stderr), ({ level, text }) => {
    if (level === "error") errors.push(text);
  });
  browser.stderr.resume();
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  await send("session.subscribe", { events: ["log.entryAdded"], contexts: [context] });
  await send("browsingContext.setViewport", { context, viewport: { width: 1280, height: 900 } });
  return {
    goto: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    async reload() {
      const before = errors.length;
      await send("browsingContext.reload", { context, wait: "complete" });
      // Requests that the reload has cut short are no fault.
      errors.length = before;
    },
    async evaluate(code, argument) {
      const expression = `(${code})(${JSON.stringify(argument)})`;
      const answer = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
      if (answer.exceptionDetails) throw new Error(`Firefox: ${answer.exceptionDetails.text}`);
      return answer.result.value;
    },
    errors: async () => errors,
  };
}
