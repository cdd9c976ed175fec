import { describe, expect, test } from "vitest";
import { anchorNamer, FRONT_PAGE, resolveLink } from "./addresses";
import { PAGES } from "./pages";
import { renderPage } from "./render";
import { searchManual, sectionsOf } from "./search";
import { TOPICS } from "./topics";

const html = new Map([...PAGES.keys()].map((page) => [page, renderPage(page)]));
const linksOf = (page) => [...html.get(page).matchAll(/href="#\/manual\/([^"]*)"/g)].map(([, to]) => to);

function exists(address) {
  const [page, anchor] = address.split("#");
  return html.has(page) && (!anchor || html.get(page).includes(`data-anchor="${anchor}"`));
}

describe("a page and a heading stand behind", () => {
  test("the help of each cell and step", () => {
    expect(Object.entries(TOPICS).filter(([, address]) => !exists(address))).toEqual([]);
    expect([exists("steps.md#nothing"), exists("nothing.md")]).toEqual([false, false]);
  });

  test.each([...PAGES.keys()])("each link, picture and search result of %s", (page) => {
    const found = sectionsOf(page, PAGES.get(page)).map(({ address }) => address);
    expect([...linksOf(page), ...found].filter((address) => !exists(address))).toEqual([]);
    expect(html.get(page)).not.toContain('src=""');
  });
});

test("the front page lists every page", () => {
  const listed = [FRONT_PAGE, ...linksOf(FRONT_PAGE)];
  expect([...PAGES.keys()].filter((page) => !listed.includes(page))).toEqual([]);
});

test("links are read from the page that holds them", () => {
  expect(resolveLink("guides/a.md", "../b.md#c")).toBe("b.md#c");
  expect(resolveLink("guides/a.md", "#c")).toBe("guides/a.md#c");
  expect(resolveLink("guides/a.md", "data/b.csv")).toBe("guides/data/b.csv");
});

test("headings are named as on GitHub", () => {
  expect(["`pool`: Pool", "Next month's file", "`pool`: Pool"].map(anchorNamer())).toEqual([
    "pool-pool",
    "next-months-file",
    "pool-pool-1",
  ]);
});

test("a comment in code is no heading", () => {
  expect(sectionsOf("a.md", "# A\n```sh\n# b\n```\n## C\nSee [d](d.md).")).toMatchObject([
    { address: "a.md#a", title: "A" },
    { address: "a.md#c", title: "A › C", text: "See d." },
  ]);
});

test("a search puts headings first, needs every word, and takes any text", () => {
  expect(searchManual("Typed tab", 1)[0].address).toBe("tables.md#typed-tables");
  expect(searchManual("safari erases", 1)[0].excerpt).toContain("Safari");
  for (const query of ["typed zzzz", "", "(*["]) expect(searchManual(query, 5)).toEqual([]);
});

test("the name of an unknown page stays text", () => {
  expect(renderPage("<img>.md")).not.toContain("<img>");
});
