import { create } from "zustand";

export type Theme = "light" | "dark";

const STORAGE_KEY = "modelpad-theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

function currentTheme(): Theme {
  try {
    const chosen = localStorage.getItem(STORAGE_KEY);
    if (chosen === "light" || chosen === "dark") return chosen;
  } catch {
    // Storage is denied: follow the system.
  }
  return systemDark.matches ? "dark" : "light";
}

const useThemeStore = create<{ theme: Theme }>(() => ({ theme: "light" }));
export const useTheme = () => useThemeStore(({ theme }) => theme);

function apply(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  useThemeStore.setState({ theme });
}

export function chooseTheme(theme: Theme) {
  apply(theme);
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // The choice then lasts until the page closes.
  }
}

apply(currentTheme());
systemDark.addEventListener("change", () => apply(currentTheme()));
