import DOMPurify from "dompurify";
import { marked } from "marked";

// A list of what is allowed, since styles, media and forms each have their ways to reach the network.
const ALLOWED_TAGS =
  "h1 h2 h3 h4 h5 h6 p br hr a img strong em b i del sub sup kbd code pre blockquote ul ol li table thead tbody tr th td".split(
    " ",
  );
const ALLOWED_ATTR = ["href", "title", "src", "alt", "align", "start", "colspan", "rowspan"];

const purifier = DOMPurify();

purifier.addHook("afterSanitizeAttributes", (element) => {
  if (element.hasAttribute("href")) {
    element.setAttribute("target", "_blank");
    element.setAttribute("rel", "noopener noreferrer");
  }
  const source = element.getAttribute("src");
  if (source !== null && !source.startsWith("data:image/")) {
    element.removeAttribute("src");
    element.setAttribute(
      "alt",
      `Images from the web are not loaded: ${element.getAttribute("alt") || source}`,
    );
  }
});

/** HTML that runs nothing and fetches nothing. */
export function renderMarkdown(text: string): string {
  const html = marked.parse(text, { async: false });
  return purifier.sanitize(html, { ALLOWED_TAGS, ALLOWED_ATTR, ALLOW_DATA_ATTR: false });
}
