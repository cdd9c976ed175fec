import type { ReactNode } from "react";
import type { ModelPlan } from "../../../../models/types";
import type { FullSettings } from "../../../../nets/defaults";
import type { Layout } from "../../../../nets/layout";
import { losses } from "../../../../nets/losses";
import { netSettingsSchema, SETTING_GROUPS } from "../../../../nets/settings";
import { withSuggestion, type Suggestion } from "../../../../nets/suggested";
import { plural } from "../../../../runtime/errors";
import { Fold } from "../../../widgets/Fold";
import { fieldsOf } from "../../../widgets/schema-fields";
import { SchemaForm } from "../../../widgets/SchemaForm";
import { suitsTask } from "../setup/ParamsForm";
import { BackendPicker } from "./BackendPicker";
import { ClassWeights } from "./ClassWeights";
import type { NetProps } from "./props";
import { TypedWeights } from "./TypedWeights";
import { WaypointsFold } from "./waypoints/WaypointsFold";

interface SettingsProps extends NetProps {
  plan: ModelPlan;
  settings: FullSettings;
  /** The target's classes, where no profile of a table gives them. */
  classes?: string[];
}

const labelOf = (name: string, value: string) =>
  fieldsOf(netSettingsSchema).find((field) => field.name === name)?.labels?.[value] ?? value;

const listed = (...parts: unknown[]) => parts.filter(Boolean).join(", ");

export function TrainingSettings({
  layout,
  startFrom,
  suggestion,
  ...props
}: SettingsProps & { layout: Layout; startFrom?: ReactNode; suggestion?: Suggestion }) {
  const { cell, update, settings } = props;
  const typed = Object.keys(settings.weights ?? {}).length;
  return (
    <Fold
      title="Training settings"
      summary={listed(
        settings.iterations
          ? `up to ${plural(settings.iterations, "iteration")}`
          : `${settings.earlyStopping ? "up to " : ""}${plural(settings.epochs, "epoch")}`,
        settings.fullBatch ? "full batch" : `batches of ${settings.batchSize}`,
        settings.schedule === "formula"
          ? "learning rate by formula"
          : `learning rate ${settings.learningRate}`,
      )}
    >
      <div className="fields net-fields">
        <Group name="basics" {...props} />
        <BackendPicker cell={cell} update={update} />
      </div>
      <p className="muted small">An empty field takes the value shown in grey, which suits this data.</p>
      <div className="net-groups">
        <Fold
          title="Loss and scaling"
          summary={listed(losses[settings.loss].label, settings.classWeights && "weighted classes")}
        >
          <div className="fields">
            <Group name="loss" {...props} />
          </div>
        </Fold>
        <Fold
          title="Rate and stopping"
          summary={listed(
            `${labelOf("schedule", settings.schedule)} schedule`,
            settings.weightDecay && `weight decay ${settings.weightDecay}`,
            settings.sparsity && `input sparsity ${settings.sparsity}`,
            settings.averageWeights && "averaged weights",
            settings.clipNorm && `clipped at ${settings.clipNorm}`,
            settings.precision && `stops at loss ${settings.precision}`,
          )}
        >
          <div className="fields net-fields">
            <Group name="descent" {...props} />
          </div>
        </Fold>
        <Fold
          title="Starting weights"
          summary={listed(
            cell.startFrom ? `From ${cell.startFrom}` : `Random (${labelOf("init", settings.init)})`,
            typed && `${typed} typed in`,
          )}
        >
          <div className="fields">
            {startFrom}
            <Group name="start" {...props} />
          </div>
          <Fold title="Type in weights" initiallyOpen={typed > 0}>
            <TypedWeights
              layout={layout}
              weights={settings.weights}
              onChange={(weights, key) => {
                const { weights: old, ...others } = withSuggestion(cell.params, suggestion);
                update({ params: weights ? { ...others, weights } : others }, `weights ${key}`);
              }}
            />
          </Fold>
        </Fold>
        <WaypointsFold cell={cell} update={update} />
      </div>
    </Fold>
  );
}

function Group({ name, cell, update, plan, settings, classes }: SettingsProps & { name: string }) {
  return (
    <SchemaForm
      schema={netSettingsSchema}
      value={cell.params}
      fallbacks={{ ...settings, loss: "auto" }}
      only={(field) => SETTING_GROUPS[name].includes(field.name) && suitsTask(field, plan.task, cell.params)}
      onChange={(params, field) => update({ params }, field)}
      custom={(field, value, set) =>
        field.name === "classWeights" && (plan.task === "classification" || value) ? (
          <ClassWeights
            cellId={cell.id}
            targets={plan.targets.map(({ name }) => name)}
            classes={classes}
            hint={field.description}
            value={settings.classWeights}
            onChange={set}
          />
        ) : undefined
      }
    />
  );
}
