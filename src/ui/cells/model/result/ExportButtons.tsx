import { Binary, ChevronDown, Database, Download, FileArchive, Workflow } from "lucide-react";
import { useState } from "react";
import { exportProblem, sqlProblem } from "../../../../export/limits";
import { tfjsProblem } from "../../../../nets/export/limits";
import type { ModelFile } from "../../../../runtime/format";
import { download } from "../../../download";
import { Button } from "../../../widgets/Button";
import { Menu, MenuItem } from "../../../widgets/Menu";
import { showFailure } from "../../../widgets/Toasts";
import { exportModel } from "../../usage/export-model";
import { showUsage } from "../../usage/Usage";
import { SqlDialog } from "./SqlDialog";

interface ExportProps {
  name: string;
  model: ModelFile;
}

async function save(file: string, write: () => Promise<Blob>) {
  try {
    download(file, await write());
  } catch (error) {
    showFailure(`Could not export "${file}".`, error);
  }
}

export function ExportButtons({ name, model }: ExportProps) {
  const [asksForSql, setAsksForSql] = useState(false);
  const [notOnnx, notSql] = [exportProblem(model), sqlProblem(model)];
  async function onnx() {
    const { toOnnx } = await import("../../../../export/onnx/to-onnx");
    const { onnxLines } = await import("../../../../export/onnx/usage");
    const written = toOnnx(model);
    const lines = onnxLines(`${name}.onnx`, written);
    showUsage({ cell: name, heading: "Use it in Python, or any ONNX runtime", lines, notes: written.notes });
    return new Blob([written.bytes]);
  }
  return (
    <div className="export-buttons">
      <Button
        icon={Download}
        title="One JSON file with all that is needed to predict."
        onClick={() => exportModel(name, model)}
      >
        Export model
      </Button>
      <Menu
        align="end"
        trigger={(props) => (
          <Button
            icon={ChevronDown}
            aria-label="Other export formats"
            title="Other export formats"
            {...props}
          />
        )}
      >
        <MenuItem
          icon={Database}
          label="SQL…"
          help={notSql ?? "One SELECT that predicts in DuckDB, PostgreSQL or ClickHouse."}
          disabled={notSql !== undefined}
          onSelect={() => setAsksForSql(true)}
        />
        <MenuItem
          icon={Workflow}
          label="ONNX"
          help={notOnnx ?? "For Python, Java, C# and other languages."}
          disabled={notOnnx !== undefined}
          onSelect={() => void save(`${name}.onnx`, onnx)}
        />
        {model.predictor.kind === "net" && <NetFormats name={name} model={model} />}
      </Menu>
      {asksForSql && <SqlDialog name={name} model={model} onClose={() => setAsksForSql(false)} />}
    </div>
  );
}

function NetFormats({ name, model }: ExportProps) {
  const problem = tfjsProblem(model);
  const binary = async () => (await import("../../../../nets/export/safetensors")).toSafetensors(model);
  const tfjs = async () => (await import("../../../../nets/export/tfjs")).toTfjs(model);
  return (
    <>
      <MenuItem
        icon={Binary}
        label="Binary weights"
        help="A smaller safetensors file. Modelpad reads it back."
        onSelect={() => void save(`${name}.safetensors`, binary)}
      />
      <MenuItem
        icon={FileArchive}
        label="TensorFlow.js model"
        help={problem ?? "A zip of model.json and weights.bin, for tf.loadLayersModel."}
        disabled={problem !== undefined}
        onSelect={() => void save(`${name}.tfjs.zip`, tfjs)}
      />
    </>
  );
}
