export interface LinkedSettings {
  without: string[];
  limit: number;
  windows?: number[];
}

export interface LinkedPlan {
  /** Unticked ones included. A `group` is the table that they come from, as it is reached. */
  features: { name: string; about: string; group: string }[];
  /** How many there would be without the limit. */
  possible: number;
  /** Unticked names that no feature has any more. */
  lapsed: string[];
  /** A sentence on what a row can see. */
  sees: string;
  sql: string;
  notes: string[];
  warnings: string[];
}
