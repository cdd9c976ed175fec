const byPath = (files: Record<string, string>) =>
  new Map(Object.entries(files).map(([path, value]) => [path.slice("./".length), value]));

/** The Markdown of each page, by its path in `docs/`. */
export const PAGES = byPath(
  import.meta.glob<string>("./**/*.md", {
    base: "../../../docs",
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

/** Where the app serves the pictures, data and schemas that pages link to. */
export const FILES = byPath(
  import.meta.glob<string>("./**/*.{webp,csv,json}", {
    base: "../../../docs",
    query: "?url",
    import: "default",
    eager: true,
  }),
);
