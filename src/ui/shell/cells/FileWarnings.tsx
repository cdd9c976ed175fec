import type { Cell } from "../../../notebook/cells/registry";
import { updateCell } from "../../store/notebook";
import { Button } from "../../widgets/Button";
import { Offer } from "../../widgets/Notice";

/** Warnings about this cell's fields in the notebook's file that were ignored. */
export function FileWarnings({ cell: { id, view } }: { cell: Cell }) {
  if (!view?.warnings?.length) return null;
  const dismiss = () => updateCell(id, { view: { ...view, warnings: undefined } });
  return (
    <div className="cell-body">
      <Offer tone="warning" actions={<Button onClick={dismiss}>Dismiss</Button>}>
        {view.warnings.map((warning) => (
          <p key={warning}>{warning}</p>
        ))}
      </Offer>
    </div>
  );
}
