import type { LoadControl, Preview } from "./read/options";

// Callbacks and signals cannot cross to a worker, so a load's control crosses as a port.

type News = { share: number } | { preview: Preview };

const REPORT_EVERY_MS = 150;

export function controlPort({ signal, onProgress, onPreview }: LoadControl) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: { data: News }) =>
    "share" in data ? onProgress?.(data.share) : onPreview?.(data.preview);
  const cancel = () => port1.postMessage("cancel");
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  return { port: port2, close: () => port1.close() };
}

export function controlFrom(port: MessagePort): LoadControl {
  const cancelling = new AbortController();
  port.onmessage = () => cancelling.abort();
  const tell = (news: News) => port.postMessage(news);
  let toldAt: number | undefined;
  return {
    signal: cancelling.signal,
    onPreview: (preview) => tell({ preview }),
    onProgress(share) {
      toldAt ??= performance.now();
      if (performance.now() - toldAt < REPORT_EVERY_MS) return;
      toldAt = performance.now();
      tell({ share });
    },
  };
}
