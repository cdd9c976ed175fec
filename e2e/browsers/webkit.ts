import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { expect } from "@playwright/test";
import { endGroup, type Tab } from "./tab";

const WITHOUT_DESKTOP = {
  LIBGL_ALWAYS_SOFTWARE: "1",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  NO_AT_BRIDGE: "1",
  GSETTINGS_BACKEND: "memory",
  GIO_USE_PROXY_RESOLVER: "dummy",
};

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Runs in the page, since WebDriver does not pass on the console. */
function noteErrors(earlier: string[]) {
  window.errors = [...earlier];
  const note = (text) => window.errors.push(String(text));
  console.error = (...parts) => note(parts.join(" "));
  // A change of size that is delivered a frame later is no fault.
  addEventListener("error", ({ message }) => message.startsWith("ResizeObserver loop") || note(message));
  addEventListener("unhandledrejection", ({ reason }) => note(reason));
  addEventListener("securitypolicyviolation", ({ blockedURI }) => note(`The policy refused ${blockedURI}`));
}

/** WebKitGTK on a display of its own, driven over classic WebDriver. Its session is a private window. */
export async function openWebKit(programs, { folder, onEnd }): Promise<Tab> {
  const display = spawn(programs.display, "-displayfd 1 -nolisten tcp -screen 0 1280x1000x24".split(" "), {
    stdio: ["ignore", "pipe", "ignore"],
  });
  onEnd(() => display.kill());
  const [number] = await once(createInterface(display.stdout), "line");
  // A spinner that is drawn in software takes time from the work that it waits for.
  mkdirSync(`${folder}/gtk-3.0`);
  writeFileSync(`${folder}/gtk-3.0/settings.ini`, "[Settings]\ngtk-enable-animations=false\n");
  const port = await freePort();
  const driver = spawn(programs.driver, ["--host=127.0.0.1", `--port=${port}`], {
    env: {
      ...process.env,
      ...WITHOUT_DESKTOP,
      DISPLAY: `:${number}`,
      XDG_CONFIG_HOME: folder,
      XDG_CACHE_HOME: folder,
      XDG_DATA_HOME: folder,
    },
    stdio: "ignore",
    detached: true,
  });
  onEnd(() => endGroup(driver));

  async function send(route: string, body?: object) {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const signal = AbortSignal.timeout(120_000);
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${route}`, { ...request, signal })).json();
    if (value?.error) throw new Error(`WebKit: ${value.error}. ${value.message}`);
    return value;
  }

  await expect(() => send("status")).toPass({ timeout: 60_000 });
  const args = ["--automation", "--geometry=1280x1000"];
  const alwaysMatch = {
    timeouts: { script: 90_000 },
    "webkitgtk:browserOptions": { binary: programs.browser, args },
  };
  const session = `session/${(await send("session", { capabilities: { alwaysMatch } })).sessionId}`;
  const evaluate = (code, argument?) =>
    send(`${session}/execute/sync`, { script: `return (${code})(arguments[0])`, args: [argument] });
  const noted = () => evaluate(() => window.errors);
  return {
    goto: (url) => send(`${session}/url`, { url }).then(() => evaluate(noteErrors, [])),
    async reload() {
      const before = await noted();
      await send(`${session}/refresh`, {});
      // Requests that the reload has cut short are no fault.
      await evaluate(noteErrors, before);
    },
    evaluate,
    errors: noted,
  };
}
