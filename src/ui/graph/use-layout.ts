import { useEffect, useState } from "react";
import type { LayoutNews } from "./layout.worker";
import type { Scene } from "./scene";

/** Lays a scene out in a worker, and shows it settling. */
export function useLayout(scene: Scene | undefined): Partial<LayoutNews> & { failed?: boolean } {
  const [news, setNews] = useState<Partial<LayoutNews> & { scene: Scene; failed?: boolean }>();
  useEffect(() => {
    if (!scene) return;
    const worker = new Worker(new URL("./layout.worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<LayoutNews>) => {
      setNews({ ...data, scene });
      if (data.done) worker.terminate();
    };
    worker.onerror = () => setNews({ scene, done: true, failed: true });
    worker.postMessage(scene);
    return () => worker.terminate();
  }, [scene]);
  if (!scene) return { done: true };
  return news?.scene === scene ? news : { done: false };
}
