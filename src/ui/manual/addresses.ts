/** A page by its path in `docs/`, with a heading or without. */
export type Address = `${string}.md` | `${string}.md#${string}`;

export const FRONT_PAGE = "README.md";

/** Where a link on `page` leads, as a path in `docs/` with any heading. */
export function resolveLink(page: string, link: string): string {
  const { pathname, hash } = new URL(link, `file:///${page}`);
  return pathname.slice(1) + hash;
}

/** Names a page's headings in turn, as GitHub does, so that one link serves there and in the app. */
export function anchorNamer(): (heading: string) => string {
  const uses = new Map<string, number>();
  return (heading) => {
    const name = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    const earlier = uses.get(name) ?? 0;
    uses.set(name, earlier + 1);
    return earlier ? `${name}-${earlier}` : name;
  };
}
