import { create } from "zustand";
import type { NotebookSummary } from "./records";

const STORAGE_KEY = "modelpad-downloads";

/** By notebook id, when it was last downloaded. */
type Downloads = Record<string, number | undefined>;

function stored(): Downloads {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") };
  } catch {
    return {};
  }
}

export const useDownloads = create<Downloads>(stored);

export function noteDownload(id: string, time: number) {
  // Another tab may have added to what is stored.
  useDownloads.setState({ ...stored(), [id]: time });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(useDownloads.getState()));
  } catch {
    // The note then lasts until the page closes.
  }
}

/** Whether it has been downloaded since its last change. */
export const hasCopy = ({ id, savedAt }: NotebookSummary, downloads: Downloads) =>
  (downloads[id] ?? 0) >= savedAt;
