import { create } from "zustand";
import type { Address } from "./addresses";
import type { Topic } from "./topics";

/** What a link to a page begins with, so that it can be opened in a tab of its own. */
export const MANUAL_PREFIX = "#/manual/";

/** Each request is a new object, so asking for the same place again goes back to it. */
export const useManual = create<{ request?: { place: Address | Topic } }>(() => ({}));

export const showManual = (place: Address | Topic = "README.md") =>
  useManual.setState({ request: { place } });

export function showLinkedPage() {
  if (!location.hash.startsWith(MANUAL_PREFIX)) return;
  showManual(location.hash.slice(MANUAL_PREFIX.length) as Address);
  history.replaceState(null, "", "#/");
}
