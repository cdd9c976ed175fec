import type { Trained } from "../../../../notebook/notebook";
import type { ColumnProfile } from "../../../../tables/types";

export interface ResultProps {
  /** The id of the cell. */
  id: string;
  trained: Trained;
  profiles?: ColumnProfile[];
  /** Whether the next result is being trained. */
  outdated: boolean;
  /** The model's table, unless it may have changed since training. */
  source?: string;
}
