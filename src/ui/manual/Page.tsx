import { useEffect, useMemo, useRef, type MouseEvent } from "react";
import { showFailure } from "../widgets/Toasts";
import { openGuideData } from "./open-data";
import { renderPage } from "./render";

export interface Visit {
  address: string;
  /** How far the page was scrolled when the reader left it. */
  scrolled?: number;
  /** The page comes back as the search field is emptied, and the reader may be typing on. */
  keepsFocus?: boolean;
}

export function Page({ visit, onOpenData }: { visit: Visit; onOpenData(): void }) {
  const article = useRef<HTMLElement>(null);
  const [page, anchor] = visit.address.split("#");
  const html = useMemo(() => ({ __html: renderPage(page) }), [page]);

  useEffect(() => {
    const headings = [...article.current!.querySelectorAll<HTMLElement>("h1, [data-anchor]")];
    const heading = headings.find(({ dataset }) => dataset.anchor === anchor) ?? headings[0];
    if (!visit.keepsFocus) heading.focus({ preventScroll: true });
    if (visit.scrolled === undefined && heading !== headings[0]) heading.scrollIntoView();
    else article.current!.parentElement!.scrollTop = visit.scrolled ?? 0;
  }, [visit, anchor]);

  function openData({ target }: MouseEvent) {
    const { files, starts } = (target as HTMLElement).dataset;
    if (!files) return;
    const title = starts === "true" ? article.current!.querySelector("h1")!.textContent : undefined;
    onOpenData();
    openGuideData(files.split(","), title).catch((error) => showFailure("Could not open the data.", error));
  }

  return <article ref={article} className="prose" onClick={openData} dangerouslySetInnerHTML={html} />;
}
