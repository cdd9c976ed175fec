import { Marked, Renderer, type Token } from "marked";
import { anchorNamer, resolveLink } from "./addresses";
import { FILES, PAGES } from "./pages";
import { MANUAL_PREFIX } from "./show";

const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A page as HTML. The Markdown is our own, and any HTML in it is shown as text. */
export function renderPage(page: string): string {
  const markdown = PAGES.get(page);
  if (markdown === undefined)
    return `<h1 tabindex="-1">No such page</h1><p>The manual has no page called ${escape(page)}.</p>`;
  const nameOf = anchorNamer();
  let hasOfferedData = false;

  /** A guide's first files start a notebook, and its later ones join it. */
  function offerData(tokens: Token[]): string {
    const files = tokens.flatMap((token) =>
      token.type === "link" && token.href.endsWith(".csv") ? resolveLink(page, token.href) : [],
    );
    if (files.length === 0) return "";
    const starts = !hasOfferedData;
    hasOfferedData = true;
    const label = starts ? "Open the data in a new notebook" : "Add this file to the notebook";
    return `<p><button type="button" class="button button-primary" data-files="${escape(files.join())}" data-starts="${starts}">${label}</button></p>`;
  }

  const marked = new Marked({
    renderer: {
      html: ({ text }) => escape(text),
      heading({ depth, text, tokens }) {
        return `<h${depth} data-anchor="${nameOf(text)}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      paragraph({ tokens }) {
        return `<p>${this.parser.parseInline(tokens)}</p>${offerData(tokens)}`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^https?:/.test(href))
          return `<a href="${escape(href)}" target="_blank" rel="noopener noreferrer">${text}</a>`;
        const path = resolveLink(page, href);
        const file = FILES.get(path);
        return file
          ? `<a href="${escape(file)}" download="${escape(path.split("/").at(-1)!)}">${text}</a>`
          : `<a href="${escape(MANUAL_PREFIX + path)}">${text}</a>`;
      },
      image({ href, text }) {
        const file = escape(FILES.get(resolveLink(page, href)) ?? "");
        return `<a href="${file}" target="_blank" title="See it at full size"><img src="${file}" alt="${escape(text)}"></a>`;
      },
      // What scrolls sideways must be within the keyboard's reach.
      table(token) {
        return `<div class="manual-table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      code: ({ text }) => `<pre tabindex="0"><code>${escape(text)}</code></pre>`,
    },
  });
  return marked.parse(markdown, { async: false });
}
