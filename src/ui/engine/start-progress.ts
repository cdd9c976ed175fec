import { create } from "zustand";

/** While the table engine starts: how many bytes of it have arrived, and of how many if the host says so. */
export const useEngineStart = create<{ loading?: { bytesLoaded: number; bytesTotal: number } }>(() => ({}));

export function showEngineStart(worker: Worker, ready: Promise<unknown>) {
  useEngineStart.setState({ loading: { bytesLoaded: 0, bytesTotal: 0 } });
  worker.addEventListener("message", ({ data }) => {
    if (data?.loading) useEngineStart.setState({ loading: data.loading });
  });
  void ready.then(() => useEngineStart.setState({ loading: undefined }));
}
