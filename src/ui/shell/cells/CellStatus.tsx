import {
  Activity,
  Check,
  CircleAlert,
  CircleDashed,
  Clock,
  History,
  LoaderCircle,
  Pause,
  Square,
  type LucideIcon,
} from "lucide-react";
import type { CellState } from "../../../notebook/session";
import { plural } from "../../../runtime/errors";
import { useBatches } from "../../store/batches";
import { useNotebook } from "../../store/notebook";
import { useQueries } from "../../store/queries";
import { useCellStates } from "../../store/states";
import { useTraining } from "../../store/training";

interface CellStatusProps {
  id: string;
  state: CellState;
  /** How much of its table's size to give. An open cell gives that itself. */
  size?: "rows" | "whole";
}

export function CellStatus({ id, state, size }: CellStatusProps) {
  const phase = useTraining(({ runs }) => runs[id]?.phase);
  const failed = useTraining(({ errors }) => errors[id] !== undefined);
  const working = useBatches(({ runs }) => runs[id] !== undefined);
  const query = useQueries((queries) => queries[id]);
  const trained = useNotebook(({ notebook }) => notebook.trained.get(id));
  const isQueued = useCellStates(
    ({ states }) => state.status === "running" && [...states.values()].some(({ activity }) => activity),
  );

  if (phase === "paused") return <Status icon={Pause} text="Paused" />;
  // The icon is not animated, because where the page is drawn without a GPU an animation takes time from the trainer.
  if (phase) return <Status icon={Activity} text="Training" tone="busy" />;
  if (isQueued) return <Status icon={Clock} text="Queued" />;
  if (state.status === "stopped") return <Status icon={Square} text="Stopped" tone="warning" />;
  if (working || query?.stop) return <Status icon={Activity} text="Working" tone="busy" />;
  if (state.status === "running") return <Status icon={LoaderCircle} text="Running" tone="busy" />;
  if (state.status === "error" || failed || query?.error)
    return <Status icon={CircleAlert} text="Error" tone="error" />;
  if (state.status === "blocked") return <Status icon={Clock} text="Waiting" />;
  if (state.status === "todo") return <Status icon={CircleDashed} text="Not set up" />;
  const { job, batch } = state.output;
  if (job || batch) {
    if (!trained) return <Status icon={CircleDashed} text={job ? "Not trained" : "Not run"} />;
    if (trained.signature !== state.signature)
      return <Status icon={History} text="Out of date" tone="warning" />;
    if ((trained.report as { failure?: string }).failure)
      return <Status icon={CircleAlert} text="Error" tone="error" />;
    return <Status icon={Check} text={job ? "Trained" : "Done"} tone="good" />;
  }
  if (!size || !state.table) return null;
  const { rowCount, columns } = state.table;
  if (size === "rows") return <Status text={plural(rowCount, "row")} />;
  return <Status text={`${plural(rowCount, "row")} × ${plural(columns.length, "column")}`} />;
}

interface StatusProps {
  icon?: LucideIcon;
  text: string;
  tone?: "busy" | "good" | "warning" | "error";
}

function Status({ icon: Icon, text, tone }: StatusProps) {
  return (
    <span className={tone ? `cell-status cell-status-${tone}` : "cell-status"}>
      {Icon && <Icon size={13} className={Icon === LoaderCircle ? "spinning" : undefined} aria-hidden />}
      {text}
    </span>
  );
}
