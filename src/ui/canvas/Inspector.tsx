import { Focus, Trash2 } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { kindOfLayer } from "../../nets/all-layers";
import { outputSchema } from "../../nets/settings";
import { OUTPUT, type WiredLayer, type Wiring } from "../../nets/wiring";
import { Button } from "../widgets/Button";
import { Field } from "../widgets/Field";
import { Notice } from "../widgets/Notice";
import { SchemaForm } from "../widgets/SchemaForm";
import { TextInput } from "../widgets/TextInput";
import { ActivationPlot } from "./ActivationPlot";
import { measuresOf, type Card } from "./describe";
import { isFixed, layerNamed, nameProblem } from "./edits";
import { LargeHistograms } from "./Histograms";
import { Sources } from "./Sources";
import type { Actions, Selection } from "./use-editor";

interface InspectorProps {
  card: Card;
  wiring: Wiring;
  selection: Selection;
  actions: Actions;
  predictsNumbers: boolean;
  onFocusLayer?(name: string): void;
}

export function Inspector({
  card,
  wiring,
  selection,
  actions,
  predictsNumbers,
  onFocusLayer,
}: InspectorProps) {
  const { name } = card;
  const layer = layerNamed(wiring, name);
  const editable = layer && !isFixed(name);
  // An output that predicts classes needs no activation. If one is left over from predicting numbers, its field is
  // still shown, so that it can be removed.
  const activated =
    layer && "activation" in layer && (editable || predictsNumbers || layer.activation !== "linear");
  const [rejection, setRejection] = useState<string>();
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selection.focus !== "inspector") return;
    const first = panel.current?.querySelector<HTMLElement>("input, select") ?? panel.current;
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }, [selection.focus]);

  function update(settings: WiredLayer, field: string) {
    // Parsing restores the default of an emptied field, and applies the rules that span several fields.
    const { data, error } = kindOfLayer(settings).schema.safeParse(settings);
    setRejection(error?.issues[0].message);
    if (data) actions.update(data as WiredLayer, field);
  }

  return (
    <div
      ref={panel}
      className="net-inspector"
      role="group"
      aria-label={`Settings of ${name}`}
      tabIndex={-1}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.stopPropagation();
        actions.select({ layer: name, focus: "box" });
      }}
    >
      <div className="net-inspector-head">
        <strong>{card.title}</strong>
        <span className="net-inspector-help muted small">{card.help}</span>
        <span className="muted small numeric">{measuresOf(card)}</span>
      </div>
      {layer && (
        <div className="fields">
          {editable && (
            <>
              <SchemaForm schema={kindOfLayer(layer).schema} value={layer} onChange={update} />
              <Field label="Name">
                <TextInput
                  value={name}
                  check={(text) => nameProblem(wiring, name, text)}
                  onChange={(text) => actions.rename(name, text, selection.turn)}
                />
              </Field>
            </>
          )}
          {!editable && activated && (
            <SchemaForm
              schema={outputSchema}
              only={(field) => field.name !== "inputs"}
              value={layer}
              onChange={update}
            />
          )}
          <Sources layer={layer} wiring={wiring} onChange={(inputs) => actions.setInputs(name, inputs)} />
          <div className="net-layer-actions">
            {onFocusLayer && (
              <Button
                variant="quiet"
                icon={Focus}
                disabled={!card.used}
                title="Get this layer's activations as a table, in a new cell"
                onClick={() => onFocusLayer(name)}
              >
                Focus
              </Button>
            )}
            {editable && (
              <Button
                variant="quiet"
                icon={Trash2}
                aria-label="Delete layer"
                onClick={() => actions.remove(name)}
              >
                Delete
              </Button>
            )}
          </div>
        </div>
      )}
      <div className="net-figures">
        {activated && <ActivationPlot activation={layer.activation} formula={layer.formula} />}
        {card.used && <LargeHistograms layer={name} />}
      </div>
      {name === OUTPUT && activated && layer.activation === "formula" && (
        <p className="muted small">
          With a formula here the target is not scaled, so it must be within the formula's reach.
        </p>
      )}
      {rejection && <Notice tone="error">{rejection}</Notice>}
      {card.problem && <Notice tone={card.used ? "error" : "info"}>{card.problem}</Notice>}
    </div>
  );
}
