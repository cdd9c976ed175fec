import { Binary, ChevronDown, Download, FileArchive } from "lucide-react";
import { tfjsProblem } from "../../../../nets/export/limits";
import type { ModelFile } from "../../../../runtime/format";
import { download } from "../../../download";
import { Button } from "../../../widgets/Button";
import { Menu, MenuItem } from "../../../widgets/Menu";
import { showFailure } from "../../../widgets/Toasts";
import { exportModel } from "../../usage/export-model";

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
  return (
    <div className="export-buttons">
      <Button
        icon={Download}
        title="One JSON file with all that is needed to predict."
        onClick={() => exportModel(name, model)}
      >
        Export model
      </Button>
      {model.predictor.kind === "net" && <NetFormats name={name} model={model} />}
    </div>
  );
}

function NetFormats({ name, model }: ExportProps) {
  const problem = tfjsProblem(model);
  const binary = async () => (await import("../../../../nets/export/safetensors")).toSafetensors(model);
  const tfjs = async () => (await import("../../../../nets/export/tfjs")).toTfjs(model);
  return (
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
    </Menu>
  );
}
