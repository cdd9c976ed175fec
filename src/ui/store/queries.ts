import { create } from "zustand";
import { ADDRESS_TAG, type QueryProgress } from "../../tables/clickhouse/protocol";

const tag = globalThis.document?.querySelector<HTMLMetaElement>(`meta[name=${ADDRESS_TAG}]`);
/** Set if the page came from `modelpad serve --clickhouse`. */
export const clickHouseAddress = tag ? decodeURIComponent(tag.content) : undefined;

export interface QueryRun {
  /** Set while it runs. */
  stop?(): void;
  progress?: QueryProgress;
  error?: string;
  wasStopped?: boolean;
}

/** The ClickHouse cells' queries, by cell id. */
export const useQueries = create<Record<string, QueryRun | undefined>>(() => ({}));

export const startQuery = async (id: string) => (await import("../cells/clickhouse/run-query")).runQuery(id);
