export type Cause =
  "leak" | "copies" | "groups" | "time" | "rareClass" | "overfitting" | "fewRows" | "notHeldOut";

/** A change to the cell that removes a cause. */
export type Remedy =
  | { kind: "leaveOut"; columns: string[] }
  | { kind: "keepTogether" | "byTime"; column: string }
  | { kind: "dropCopies" | "weighClasses" | "boostWeighted" | "crossValidate" | "blend" };

/** What is wrong, in a sentence or two. */
export interface Finding {
  cause: Cause;
  text: string;
  remedy?: Remedy;
}

export interface Verdict extends Partial<Finding> {
  /** `unclear`: not shown to beat the baseline. `suspect`: likely a leak. */
  kind: "useful" | "unclear" | "suspect";
  text: string;
}

/** Columns that may tie rows to each other, whether or not they are features. */
export interface Ties {
  /** Such as a customer's id. */
  groups: string[];
  times: string[];
}
