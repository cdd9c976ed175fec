import type { Layer, LayerDraft } from "./all-layers";
import { usualWidth, type ProblemSize } from "./defaults";

interface Preset {
  label: string;
  help: string;
  layers(size: ProblemSize): LayerDraft[];
  scaling?: "shared";
  /** It learns to give back its input. */
  reconstructs?: boolean;
}

const dense = (units: number, more: Partial<Layer & { kind: "dense" }> = {}): LayerDraft => ({
  kind: "dense",
  units,
  ...more,
});

export const presets: Record<string, Preset> = {
  perceptron: { label: "Perceptron", help: "No hidden layer: the inputs feed the output.", layers: () => [] },
  threeLayer: {
    label: "Three-layer net",
    help: "Input, one hidden sigmoid layer, and output.",
    layers: (size) => [dense(usualWidth(size) / 2, { activation: "sigmoid" })],
  },
  deep: {
    label: "Deep net",
    help: "Four hidden layers that narrow, with dropout.",
    layers(size) {
      const width = usualWidth(size);
      return [dense(2 * width), dense(width), { kind: "dropout", rate: 0.1 }, dense(width), dense(width / 2)];
    },
  },
  residual: {
    label: "Residual net",
    help: "A block whose input is added to its output.",
    layers(size) {
      const width = usualWidth(size);
      const block = [dense(width), dense(width, { name: "block", activation: "linear" })];
      return [
        dense(width, { name: "stem" }),
        ...block,
        { kind: "add", inputs: ["stem", "block"] },
        { kind: "layerNorm" },
      ];
    },
  },
  autoencoder: {
    label: "Autoencoder",
    help: "Squeezes each row through a bottleneck and rebuilds it.",
    reconstructs: true,
    layers(size) {
      const outer = dense(usualWidth(size), { activation: "elu" });
      const units = Math.max(Math.min(2, size.inputs - 1), Math.round(size.inputs / 8), 1);
      return [outer, dense(units, { name: "bottleneck", activation: "linear" }), outer];
    },
  },
  convolutional: {
    label: "Small conv net",
    help: "For columns that are the pixels of a square image, or the samples of a signal.",
    scaling: "shared",
    layers({ inputs }) {
      const isImage = inputs > 4 && Number.isInteger(Math.sqrt(inputs));
      const [conv, pool] = isImage ? (["conv2d", "pool2d"] as const) : (["conv1d", "pool1d"] as const);
      const pooling = inputs > 1 ? [{ kind: pool }] : [];
      return [
        { kind: "reshape" },
        { kind: conv, filters: 16 },
        ...pooling,
        { kind: conv, filters: 32 },
        { kind: "flatten" },
      ];
    },
  },
};
