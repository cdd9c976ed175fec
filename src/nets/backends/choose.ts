import type { BackendChoice } from "../monitor";
import type { NetSettings } from "../settings";
import type { Platform } from "./open";

export async function chooseBackend(
  wish: NetSettings["backend"],
  platform: Platform,
): Promise<BackendChoice> {
  if (wish === "wasm" || wish === "cpu") return { name: wish, reason: "You chose it." };
  const gpu = await platform.gpu();
  if (gpu === "none") return { name: "wasm", reason: "WebGPU is not available here." };
  if (wish === "webgpu") {
    const slow = " This machine only emulates a GPU, so WASM would be faster.";
    return { name: "webgpu", reason: `You chose it.${gpu === "software" ? slow : ""}` };
  }
  if (gpu === "software")
    return { name: "wasm", reason: "This machine only emulates a GPU, which is slower." };
  return { name: "webgpu", reason: "This machine has a GPU." };
}
