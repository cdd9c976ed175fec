import { z } from "zod";

const holdSchema = z.object({
  status: z.enum(["stopped", "error"]),
  message: z.string(),
  /**
   * Two signatures: the cell's full one, which stays the same when its inputs are renamed, and that of its own fields
   * alone, which stays the same when its inputs change.
   */
  signatures: z.array(z.string()),
});

/** Why a cell is not run, though it is out of date. */
export type Hold = z.output<typeof holdSchema>;

export interface HoldStorage {
  read(): string | null;
  write(text: string): void;
}

const MAX_KEPT = 100;

/**
 * The cells that were stopped, by id. They are stored in the browser, so that a reload does not start an endless run
 * again.
 */
export class Holds {
  private readonly holds: Map<string, Hold>;

  constructor(private readonly storage?: HoldStorage) {
    this.holds = this.stored();
  }

  /** The hold on a cell, unless the cell has been edited since. */
  on(id: string, signatures: string[]): Hold | undefined {
    const hold = this.holds.get(id);
    if (hold?.signatures.some((signature) => signatures.includes(signature))) return hold;
    if (hold) this.set(id, undefined);
    return undefined;
  }

  set(id: string, hold: Hold | undefined): void {
    if (hold) this.holds.set(id, hold);
    else this.holds.delete(id);
    this.leaveForNextPage(id, hold);
  }

  leaveForNextPage(id: string, hold = this.holds.get(id)): void {
    const stored = this.stored();
    if (!stored.delete(id) && !hold) return;
    if (hold) stored.set(id, hold);
    try {
      this.storage?.write(JSON.stringify([...stored].slice(-MAX_KEPT)));
    } catch {
      // Without storage, a reload runs the cell again, and it can be stopped again.
    }
  }

  private stored(): Map<string, Hold> {
    try {
      return new Map(
        z.array(z.tuple([z.string(), holdSchema])).parse(JSON.parse(this.storage?.read() ?? "[]")),
      );
    } catch {
      return new Map();
    }
  }
}
