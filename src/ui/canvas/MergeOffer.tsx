import { kindOfLayer } from "../../nets/all-layers";
import type { WiredLayer } from "../../nets/wiring";
import { Button } from "../widgets/Button";
import type { Actions } from "./use-editor";

/**
 * After a second connection into a layer has made a merge, this offers the other things that the user may have meant.
 */
export function MergeOffer({ merge, actions }: { merge: WiredLayer; actions: Actions }) {
  const [first, second] = merge.inputs;
  const other = merge.kind === "add" ? "concatenate" : "add";
  return (
    <div className="net-hint net-merge-offer row small" role="status">
      <span className="muted">
        {first} and {second} are {merge.kind === "add" ? "added up" : "merged side by side"}.
      </span>
      <Button
        variant="quiet"
        title={kindOfLayer({ kind: other }).help}
        onClick={() => actions.remerge(merge, other)}
      >
        {other === "add" ? "Add them instead" : "Put them side by side"}
      </Button>
      <Button variant="quiet" onClick={() => actions.unmerge(merge, second)}>
        Use only {second}
      </Button>
    </div>
  );
}
