/** No table is likely to have a column whose name begins so. */
export const PREFIX = "_mp";

const NAME = new RegExp(`\\b${PREFIX}\\d+\\b`, "g");

export interface Binding {
  name: string;
  sql: string;
}

/** The named values of a statement, in stages that each use only those before. */
export class Plan {
  readonly stages: Binding[][] = [];
  /** About how many numbers one row's lists hold at once. */
  listed = 0;
  private readonly stageOf = new Map<string, number>();
  private readonly nameOf = new Map<string, string>();
  private variables = 0;

  /** A name for a value that is computed once for each row. */
  bind(sql: string): string {
    if (this.stageOf.has(sql)) return sql;
    const known = this.nameOf.get(sql);
    if (known) return known;
    const name = `${PREFIX}${this.nameOf.size + 1}`;
    // Text that merely looks like a name can only put the value in a later stage than it needs.
    const stage =
      (sql.match(NAME) ?? []).reduce((last, used) => Math.max(last, this.stageOf.get(used) ?? -1), -1) + 1;
    (this.stages[stage] ??= []).push({ name, sql });
    this.stageOf.set(name, stage);
    this.nameOf.set(sql, name);
    return name;
  }

  /** A name for something inside one expression, such as a list's element. */
  variable(): string {
    return `${PREFIX}v${++this.variables}`;
  }
}
