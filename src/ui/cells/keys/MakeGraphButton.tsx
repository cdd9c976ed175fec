import { Waypoints } from "lucide-react";
import { revealCell } from "../../shell/cells/reveal";
import { addCell } from "../../store/notebook";
import { Button } from "../../widgets/Button";

export function MakeGraphButton({ id, name, variant }: { id: string; name: string; variant?: "quiet" }) {
  const add = () =>
    revealCell(
      addCell({ kind: "graph", name: `${name} graph`, source: { kind: "keys", keys: name } }, id).id,
    );
  return (
    <Button
      variant={variant}
      icon={Waypoints}
      title="Each table becomes a node type, and each foreign key a relation."
      onClick={add}
    >
      Make a graph
    </Button>
  );
}
