import { ArrowLeft, BookOpen, Maximize2, PanelRight, X } from "lucide-react";
import { useLayoutEffect, useRef, useState, useSyncExternalStore, type MouseEvent } from "react";
import { Button, IconButton } from "../widgets/Button";
import { SearchInput } from "../widgets/SearchInput";
import { FRONT_PAGE, type Address } from "./addresses";
import { Page, type Visit } from "./Page";
import { Results } from "./Results";
import { searchManual } from "./search";
import { MANUAL_PREFIX, useManual } from "./show";
import { addressOfPlace, type Topic } from "./topics";
import "../cells/text/TextCell.css";
import "./Manual.css";

const ROOM_BESIDE = matchMedia("(min-width: 1100px)");

function watchRoom(onChange: () => void) {
  ROOM_BESIDE.addEventListener("change", onChange);
  return () => ROOM_BESIDE.removeEventListener("change", onChange);
}

/** Set while the manual has stepped aside for a guide's data, so that it opens at that guide again. */
let bookmark: Visit | undefined;

/** Covers the notebook, or stands beside it so that a guide can be followed. */
export default function Manual({ request }: { request: { place: Address | Topic } }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const [visits, setVisits] = useState<Visit[]>(() => [
    { address: addressOfPlace(request.place) },
    ...(bookmark && request.place === FRONT_PAGE ? [bookmark] : []),
  ]);
  const [query, setQuery] = useState("");
  const [wantsBeside, setWantsBeside] = useState(false);
  const hasRoom = useSyncExternalStore(watchRoom, () => ROOM_BESIDE.matches);
  const isBeside = wantsBeside && hasRoom;
  const isSearching = query.trim() !== "";

  const [answered, setAnswered] = useState(request);
  if (request !== answered) {
    setAnswered(request);
    setVisits([...visits, { address: addressOfPlace(request.place) }]);
    setQuery("");
  }

  useLayoutEffect(() => {
    const element = dialog.current!;
    const focused = element.querySelector<HTMLElement>(":focus");
    const { scrollTop } = body.current!;
    bookmark = undefined;
    // An open dialog cannot change between modal and not.
    element.close();
    if (isBeside) element.show();
    else element.showModal();
    focused?.focus({ preventScroll: true });
    body.current!.scrollTop = scrollTop;
  }, [isBeside]);

  const here = (): Visit => ({
    address: visits.at(-1)!.address,
    scrolled: isSearching ? visits.at(-1)!.scrolled : body.current!.scrollTop,
  });

  function visit(address: string) {
    setVisits([...visits.slice(0, -1), here(), { address }]);
    setQuery("");
  }

  function followLink(event: MouseEvent) {
    if (event.target === dialog.current && !isBeside) dialog.current!.close();
    const link = (event.target as Element).closest("a")?.getAttribute("href");
    if (!link?.startsWith(MANUAL_PREFIX) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    visit(link.slice(MANUAL_PREFIX.length));
  }

  function stepAside() {
    if (hasRoom) return setWantsBeside(true);
    bookmark = here();
    dialog.current!.close();
  }

  return (
    <dialog
      ref={dialog}
      className="manual"
      aria-label="Manual"
      data-beside={isBeside}
      onClose={() => dialog.current!.open || useManual.setState({ request: undefined })}
      onClick={followLink}
      onKeyDown={({ key }) => key === "Escape" && isBeside && !isSearching && dialog.current!.close()}
    >
      <div className="manual-bar">
        <IconButton
          icon={ArrowLeft}
          label="Back"
          disabled={visits.length === 1 && !isSearching}
          onClick={() => (isSearching ? setQuery("") : setVisits(visits.slice(0, -1)))}
        />
        <Button variant="quiet" icon={BookOpen} onClick={() => visit(FRONT_PAGE)}>
          Contents
        </Button>
        <SearchInput
          label="Search the manual"
          value={query}
          onChange={(text) => {
            setVisits([...visits.slice(0, -1), { ...here(), keepsFocus: true }]);
            setQuery(text);
            body.current!.scrollTop = 0;
          }}
          onKeyDown={({ key }) => {
            const [best] = key === "Enter" ? searchManual(query, 1) : [];
            if (best) visit(best.address);
          }}
        />
        {hasRoom && (
          <IconButton
            icon={isBeside ? Maximize2 : PanelRight}
            label={isBeside ? "Widen the manual" : "Keep the manual beside the notebook"}
            onClick={() => setWantsBeside(!isBeside)}
          />
        )}
        <IconButton icon={X} label="Close the manual" onClick={() => dialog.current!.close()} />
      </div>
      <div ref={body} className="manual-body" tabIndex={0}>
        {isSearching ? <Results query={query} /> : <Page visit={visits.at(-1)!} onOpenData={stepAside} />}
      </div>
    </dialog>
  );
}
