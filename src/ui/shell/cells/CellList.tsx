import { Fragment, useDeferredValue } from "react";
import { useNotebook } from "../../store/notebook";
import { DropInvitation } from "../files/DropInvitation";
import { AddCellAtEnd, AddCellBetween } from "./AddCell";
import { CellFrame } from "./CellFrame";
import { SHORT_NOTEBOOK, useDrawsAll } from "./use-near-view";

export function CellList() {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  const drawsAll = useDrawsAll();
  // The first cells show at once, and the rest follow without holding up the page.
  const most = useDeferredValue(Infinity, SHORT_NOTEBOOK);
  return (
    <div className={cells.length > SHORT_NOTEBOOK && !drawsAll ? "cell-list-long" : undefined}>
      {cells.length === 0 && <DropInvitation />}
      {cells.slice(0, most).map((cell, index) => (
        <Fragment key={cell.id}>
          <AddCellBetween index={index} />
          <CellFrame cell={cell} index={index} isLast={index === cells.length - 1} />
        </Fragment>
      ))}
      <AddCellAtEnd index={cells.length} />
    </div>
  );
}
