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

/** The run of one cell. It can be asked to end, and if it does not, it can be abandoned. */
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
    /**
     * The run's time counts from when the engine is ready, because a slow start of the engine is not the cell's fault.
     */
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

  /** Whether a file is being loaded. A load checks for cancellation between chunks, so it ends when it is asked to. */
  get isLoading(): boolean {
    return this.calls.includes("load");
  }

  get holdsEngine(): boolean {
    return this.calls.length > 0;
  }

  /**
   * Wraps the engine for this run, so that loads report their progress, and an abandoned run cannot change any table.
   */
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
