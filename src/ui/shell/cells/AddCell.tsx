import { Plus } from "lucide-react";
import { cellKinds } from "../../../notebook/cells/registry";
import { ADDABLE_KINDS, CELL_GROUPS, cellViews } from "../../cells/views";
import { Button } from "../../widgets/Button";
import { Menu, MenuItem } from "../../widgets/Menu";
import { pickFiles } from "../files/open-files";
import { addBlankCell } from "./actions";
import "./AddCell.css";

const GROUPS = CELL_GROUPS.map((name) => ({
  name,
  kinds: ADDABLE_KINDS.filter((kind) => cellViews[kind].group === name),
})).filter(({ kinds }) => kinds.length > 0);

const add = (kind: (typeof ADDABLE_KINDS)[number], index: number) =>
  kind === "data" ? pickFiles(index) : addBlankCell(kind, index);

/** Shows in the gap above the cell at `index` when pointed at. */
export function AddCellBetween({ index }: { index: number }) {
  return (
    <div className="add-between">
      <Menu
        trigger={(props) => (
          <button type="button" className="add-between-button" {...props}>
            <Plus size={13} aria-hidden />
            Insert a cell
          </button>
        )}
      >
        <div className="add-menu">
          {GROUPS.map(({ name, kinds }) => (
            <div key={name} role="group" aria-label={name}>
              <p className="muted small" aria-hidden>
                {name}
              </p>
              {kinds.map((kind) => (
                <MenuItem
                  key={kind}
                  icon={cellViews[kind].icon}
                  label={cellKinds[kind].label}
                  help={cellKinds[kind].help}
                  onSelect={() => add(kind, index)}
                />
              ))}
            </div>
          ))}
        </div>
      </Menu>
    </div>
  );
}

export function AddCellAtEnd({ index }: { index: number }) {
  return (
    <div className="add-at-end" role="group" aria-label="Add a cell">
      <span className="muted">Add a cell</span>
      {GROUPS.map(({ name, kinds }) => (
        <div key={name} className="add-group">
          <span className="muted small">{name}</span>
          <div>
            {kinds.map((kind) => (
              <Button
                key={kind}
                icon={cellViews[kind].icon}
                title={cellKinds[kind].help}
                onClick={() => add(kind, index)}
              >
                {cellKinds[kind].label}
              </Button>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
