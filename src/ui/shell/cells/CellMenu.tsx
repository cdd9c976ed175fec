import { ArrowDown, ArrowUp, CircleHelp, Copy, Ellipsis, Trash2 } from "lucide-react";
import type { Cell } from "../../../notebook/cells/registry";
import { showManual } from "../../manual/show";
import { duplicateCell, moveCell } from "../../store/notebook";
import { IconButton } from "../../widgets/Button";
import { Menu, MenuDivider, MenuItem } from "../../widgets/Menu";
import { deleteWithUndo } from "./actions";
import { revealCell } from "./reveal";

export function CellMenu({ cell, index, isLast }: { cell: Cell; index: number; isLast: boolean }) {
  function moveTo(place: number) {
    moveCell(cell.id, place);
    revealCell(cell.id, "nearest");
  }
  return (
    <Menu align="end" trigger={(props) => <IconButton icon={Ellipsis} label="Cell actions" {...props} />}>
      <MenuItem icon={ArrowUp} label="Move up" disabled={index === 0} onSelect={() => moveTo(index - 1)} />
      <MenuItem icon={ArrowDown} label="Move down" disabled={isLast} onSelect={() => moveTo(index + 1)} />
      <MenuItem icon={Copy} label="Duplicate" onSelect={() => revealCell(duplicateCell(cell.id).id)} />
      <MenuItem icon={CircleHelp} label="Help" onSelect={() => showManual(`cell:${cell.kind}`)} />
      <MenuDivider />
      <MenuItem icon={Trash2} label="Delete" danger onSelect={() => deleteWithUndo(cell, index)} />
    </Menu>
  );
}
