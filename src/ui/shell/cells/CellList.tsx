import { Fragment } from "react";
import { useNotebook } from "../../store/notebook";
import { DropInvitation } from "../files/DropInvitation";
import { AddCellAtEnd, AddCellBetween } from "./AddCell";
import { CellFrame } from "./CellFrame";

export function CellList() {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  return (
    <>
      {cells.length === 0 && <DropInvitation />}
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
