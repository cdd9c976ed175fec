/** Has the service worker keep a copy of the app. Where the browser refuses, the app still works online. */
export function keepForOffline() {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  const { serviceWorker } = navigator;
  serviceWorker.register("./offline.js").catch(() => {});

  // The worker keeps older versions' files until it hears that no tab needs them.
  const entry = document.querySelector<HTMLScriptElement>("script[type=module]")?.src;
  const tellVersion = () => serviceWorker.controller?.postMessage({ entry });
  serviceWorker.addEventListener("controllerchange", tellVersion);
  tellVersion();
}
