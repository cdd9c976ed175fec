import { create } from "zustand";

export type Panel = "palette" | "keys";

export const usePanel = create<{ panel?: Panel }>(() => ({}));
export const showPanel = (panel?: Panel) => usePanel.setState({ panel });

export async function exportReport() {
  await (await import("../report/export-report")).exportReport();
}
