import type { Notebook } from "../../notebook/notebook";

export type SaveState = { status: "saved" | "saving" } | { status: "failed"; error: unknown };

/** Writes at once and one at a time. Of the versions that arrive during a write, only the last is written. */
export class SaveQueue {
  /** By notebook id. A version that could not be written stays here, so that it can still be opened. */
  readonly unsaved = new Map<string, Notebook>();
  private writing?: Promise<void>;

  constructor(
    private readonly write: (id: string, notebook: Notebook) => Promise<void>,
    private readonly onState: (id: string, state: SaveState) => void,
  ) {}

  save(id: string, notebook: Notebook): Promise<void> {
    this.unsaved.set(id, notebook);
    this.onState(id, { status: "saving" });
    return this.flush();
  }

  /** Tries each unsaved version once more. It never rejects. */
  flush(): Promise<void> {
    if (this.unsaved.size > 0) this.writing ??= this.drain();
    return this.writing ?? Promise.resolve();
  }

  /** Resolves once no write of this notebook can still land. */
  async forget(id: string) {
    this.unsaved.delete(id);
    await this.writing;
  }

  private async drain() {
    const failed = new Map<string, Notebook>();
    const nextUp = () => [...this.unsaved].find(([id, notebook]) => failed.get(id) !== notebook);
    for (let next = nextUp(); next; next = nextUp()) {
      const [id, notebook] = next;
      const state = await this.write(id, notebook).then(
        (): SaveState => ({ status: "saved" }),
        (error: unknown): SaveState => ({ status: "failed", error }),
      );
      if (this.unsaved.get(id) !== notebook) continue;
      if (state.status === "failed") failed.set(id, notebook);
      else this.unsaved.delete(id);
      this.onState(id, state);
    }
    this.writing = undefined;
  }
}
