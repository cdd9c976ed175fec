import { quotedList } from "../runtime/errors";
import type { ModelFile } from "../runtime/format";

export const DIALECTS = ["duckdb", "postgres", "clickhouse"] as const;
export type DialectName = (typeof DIALECTS)[number];

export const ENGINE_NAMES: Record<DialectName, string> = {
  duckdb: "DuckDB",
  postgres: "PostgreSQL",
  clickhouse: "ClickHouse",
};

/** Why a model can be written neither as SQL nor as ONNX. */
export function exportProblem({ predictor }: ModelFile): string | undefined {
  if (predictor.kind !== "gnn") return undefined;
  return "A graph net reads a node's neighbours, and SQL and ONNX exports predict each row alone. Use its JSON file with the runtime.";
}

/** Why a model cannot be written as SQL, as far as its kind and layers show. */
export function sqlProblem(model: ModelFile): string | undefined {
  const { predictor } = model;
  const layers = predictor.kind === "net" ? predictor.layers : [];
  const spatial = layers.find(
    ({ kind, shape }) => /^(conv|pool)/.test(kind) || (kind === "layerNorm" && shape?.length > 1),
  );
  return spatial
    ? `Layer "${spatial.name}" works along a sequence or an image, and SQL holds only dense nets. Export this net as ONNX.`
    : exportProblem(model);
}

const STEPS_NOTE =
  "The training table was made by steps or SQL, which the export does not hold. New rows need the same.";

export function modelNotes({ reading }: ModelFile): string[] {
  const percentages = reading?.columns.filter(({ unit }) => unit === "%").map(({ name }) => name) ?? [];
  const fractions = `Training had percentages in ${quotedList(percentages)}. The export takes fractions: 0.12 for 12%.`;
  return [...(reading?.sources ? [STEPS_NOTE] : []), ...(percentages.length > 0 ? [fractions] : [])];
}
