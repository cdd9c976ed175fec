import { anchorNamer, FRONT_PAGE, type Address } from "./addresses";
import { PAGES } from "./pages";

export interface Section {
  address: Address;
  /** The page's title, and then the heading. */
  title: string;
  heading: string;
  text: string;
}

const EXCERPT_LENGTH = 160;

const withoutMarkup = (markdown: string) =>
  markdown
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/[`*]|-{3,}/g, "")
    .replace(/[\s|]+/g, " ")
    .trim();

export function sectionsOf(page: string, markdown: string): Section[] {
  const nameOf = anchorNamer();
  const sections: Section[] = [];
  let inCode = false;
  for (const line of markdown.split("\n")) {
    if (line.trimStart().startsWith("```")) inCode = !inCode;
    const written = !inCode && /^#+ (.*)/.exec(line)?.[1];
    if (written) {
      const heading = withoutMarkup(written);
      const title = sections.length > 0 ? `${sections[0].title} › ${heading}` : heading;
      sections.push({ address: `${page}#${nameOf(written)}` as Address, title, heading, text: "" });
    } else if (sections.length > 0) sections.at(-1)!.text += ` ${line}`;
  }
  return sections.map((section) => ({ ...section, text: withoutMarkup(section.text) }));
}

const INDEX = [...PAGES]
  .filter(([page]) => page !== FRONT_PAGE)
  .flatMap(([page, markdown]) =>
    sectionsOf(page, markdown).map((section) => ({
      section,
      weight: page.startsWith("guides/") ? 1.5 : page === "reference.md" ? 0.7 : 1,
    })),
  );

/** The sections that hold every word of `query`, the best first. A word counts most in a heading. */
export function searchManual(query: string, limit: number): (Section & { excerpt: string })[] {
  // Each matches at the start of a word, so that "net" finds "nets" and not "magnet".
  const words = (query.match(/[\p{L}\p{N}]+/gu) ?? []).map(
    (word) => new RegExp(`(?<![\\p{L}\\p{N}])${word}`, "giu"),
  );
  if (words.length === 0) return [];
  return INDEX.flatMap(({ section, weight }) => {
    const scores = words.map((word) => {
      const count = (text: string) => text.match(word)?.length ?? 0;
      return (count(section.heading) && 6) + (count(section.title) && 2) + Math.log2(1 + count(section.text));
    });
    return scores.includes(0) ? [] : { section, score: weight * scores.reduce((sum, score) => sum + score) };
  })
    .sort((a, b) => b.score - a.score)
    .slice(0, limit)
    .map(({ section }) => ({ ...section, excerpt: excerptOf(section.text, section.text.search(words[0])) }));
}

function excerptOf(text: string, at: number): string {
  const start = at < EXCERPT_LENGTH / 2 ? 0 : text.lastIndexOf(" ", at - EXCERPT_LENGTH / 4) + 1;
  const end = text.indexOf(" ", start + EXCERPT_LENGTH);
  return (start > 0 ? "…" : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)}…`);
}
