import type { GnnCell } from "../../../notebook/cells/gnn";
import type { CellViewProps } from "../props";

export type GnnProps = Pick<CellViewProps<GnnCell>, "cell" | "update">;
