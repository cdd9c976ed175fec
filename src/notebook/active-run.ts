import type { Preview } from "../tables/read/options";
import type { TableEngine } from "../tables/types";

/** What a cell that takes a while shows of its run. */
export interface Activity {
  /** When the run began, as `Date.now()`. */
  since: number;
  /** From 0 to 1, where the work can tell. */
  share?: number;
  preview?: Preview;
}

/** The run of one cell, which can be asked to end and, failing that, be left behind. */
export class ActiveRun {
  /** Resolves when nobody waits for the run any more. */
  readonly abandoned: Promise<undefined>;
  isAbandoned = false;
  private activity: Activity = { since: Date.now() };
  private readonly cancelling = new AbortController();
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private readonly calls: string[] = [];
  private release = () => {};
  private isOver = false;

  constructor(
    readonly id: string,
    readonly key: string,
    /** The clock starts with the engine: its start is no fault of the cell. */
    private readonly engineReady: Promise<unknown>,
    private readonly onActivity: (activity: Activity) => void,
  ) {
    this.abandoned = new Promise((resolve) => (this.release = () => resolve(undefined)));
    this.after(0, () => (this.activity = { ...this.activity, since: Date.now() }));
  }

  get age(): number {
    return Date.now() - this.activity.since;
  }

  get isCancelled(): boolean {
    return this.cancelling.signal.aborted;
  }

  /** A load looks up between chunks, and so ends when asked. */
  get isLoading(): boolean {
    return this.calls.includes("load");
  }

  get holdsEngine(): boolean {
    return this.calls.length > 0;
  }

  /** The engine as this run sees it: loads report back, and once abandoned it can change no table. */
  watching(tables: TableEngine): TableEngine {
    const load: TableEngine["load"] = (name, file, fileName, options) =>
      tables.load(name, file, fileName, options, {
        signal: this.cancelling.signal,
        onProgress: (share) => this.show({ share }),
        onPreview: (preview) => this.show({ preview }),
      });
    return new Proxy(tables, {
      get:
        (_, method: keyof TableEngine) =>
        async (...args: unknown[]) => {
          if (this.isAbandoned) throw new Error("The run was stopped.");
          this.calls.push(method);
          try {
            return await Reflect.apply(method === "load" ? load : tables[method], tables, args);
          } finally {
            this.calls.splice(this.calls.indexOf(method), 1);
          }
        },
    });
  }

  show(news: Partial<Activity> = {}): void {
    if (!this.isOver) this.onActivity((this.activity = { ...this.activity, ...news }));
  }

  /** Acts after a while, unless the run is over by then. */
  after(milliseconds: number, act: () => void): void {
    void this.engineReady.then(() => this.isOver || this.timers.push(setTimeout(act, milliseconds)));
  }

  cancel(): void {
    this.cancelling.abort();
  }

  abandon(): void {
    this.isAbandoned = true;
    this.end();
    this.release();
  }

  end(): void {
    this.isOver = true;
    this.timers.forEach(clearTimeout);
  }
}
