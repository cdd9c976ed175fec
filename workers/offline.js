// The service worker. It never skips waiting: an open tab may still need the old version's files.
/* global BUILD, clients, registration */

// Several copies of the app may share an origin, under different paths.
const PREFIX = `modelpad ${registration.scope} `;
const CACHE = PREFIX + BUILD.version;
const PATIENCE_MS = 3000;

const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

async function download(address, cache) {
  const response = await fetch(address, { cache, priority: "low" });
  if (!response.ok) throw new Error(`${address} could not be kept: status ${response.status}.`);
  return response;
}

/** If any file fails, so does the install. The version before stays, and the next visit tries again. */
async function keepAll() {
  const page = await download("./", "no-cache");
  if (!(await page.clone().text()).includes(BUILD.entry)) throw new Error("The page is of another version.");
  const cache = await caches.open(CACHE);
  await cache.put("./", page);
  // One at a time, to leave the line to the page. An asset's name holds its hash, so any copy will do.
  for (const file of BUILD.files) {
    const response = file.startsWith("assets/")
      ? ((await caches.match(file, { ignoreVary: true })) ?? (await download(file, "default")))
      : await download(file, "no-cache");
    await cache.put(file, response);
  }
}

async function takeOver() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await clients.claim();
}

/** The host comes first, so that a new version shows at once. */
async function openPage(request) {
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, late]).catch(() => undefined);
  return response && response.status < 400 ? response : ((await kept("./")) ?? fresh);
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(takeOver()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(registration.scope)) return;
  const [file] = request.url.slice(registration.scope.length).split(/[?#]/);
  if (file === "" || file === "index.html") event.respondWith(openPage(request));
  else if (BUILD.files.includes(file)) event.respondWith(kept(file).then((copy) => copy ?? fetch(request)));
});
