/** Has the service worker keep a copy of the app. Where the browser refuses, the app still works online. */
export function keepForOffline() {
  if (import.meta.env.PROD && "serviceWorker" in navigator) {
    navigator.serviceWorker.register("./offline.js").catch(() => {});
  }
}
