// The service worker. A new one takes over as soon as it has its files, and also serves the tabs of older versions.
/* global BUILD, clients, registration, skipWaiting */

// Several copies of the app may share an origin, under different paths.
const PREFIX = `modelpad ${registration.scope} `;
const CACHE = PREFIX + BUILD.version;
const PATIENCE_MS = 3000;

const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });
/** An asset's name holds its hash, so any version's copy will do. */
const keptAsset = (file) => caches.match(file, { ignoreVary: true });
const isAsset = (file) => file.startsWith("assets/");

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
  // One at a time, to leave the line to the page.
  for (const file of BUILD.files) {
    const response = isAsset(file)
      ? ((await keptAsset(file)) ?? (await download(file, "default")))
      : await download(file, "no-cache");
    await cache.put(file, response);
  }
}

/** Older versions' files go once the only tab is of this one. A cache made since belongs to a newer version. */
async function sweep(entryOfTab) {
  const tabs = await clients.matchAll({ includeUncontrolled: true });
  const ours = tabs.filter(({ url }) => url.startsWith(registration.scope));
  if (ours.length > 1 || entryOfTab !== registration.scope + BUILD.entry) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE)));
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** The host comes first, so that a new version shows at once. */
async function openPage(request) {
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, late]).catch(() => undefined);
  return response && response.status < 400 ? response : ((await kept("./")) ?? fresh);
}

addEventListener("install", (event) => event.waitUntil(keepAll().then(() => skipWaiting())));
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("message", (event) => event.waitUntil(sweep(event.data.entry)));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(registration.scope)) return;
  const [file] = request.url.slice(registration.scope.length).split(/[?#]/);
  const orFetched = async (copy) => (await copy) ?? fetch(request);
  if (file === "" || file === "index.html") event.respondWith(openPage(request));
  else if (isAsset(file)) event.respondWith(orFetched(keptAsset(file)));
  else if (BUILD.files.includes(file)) event.respondWith(orFetched(kept(file)));
});
