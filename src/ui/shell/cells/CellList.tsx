import { Fragment } from "react";
import { useNotebook } from "../../store/notebook";
import { AddCellAtEnd, AddCellBetween } from "./AddCell";
import { CellFrame } from "./CellFrame";

export function CellList() {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  return (
    <>
      {cells.map((cell, index) => (
        <Fragment key={cell.id}>
          <AddCellBetween index={index} />
          <CellFrame cell={cell} index={index} isLast={index === cells.length - 1} />
        </Fragment>
      ))}
      <AddCellAtEnd index={cells.length} />
    </>
  );
}
