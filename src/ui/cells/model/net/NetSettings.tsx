import { useMemo } from "react";
import { designNet } from "../../../../models/net/design";
import { presets } from "../../../../nets/presets";
import { plural } from "../../../../runtime/errors";
import type { PlannedProps } from "../editors";
import { applyPreset } from "./apply-preset";
import { NetFold } from "./NetFold";
import { PresetMenu } from "./PresetMenu";
import { StartFrom } from "./StartFrom";
import { TrainingSettings } from "./TrainingSettings";

export function NetSettings(props: PlannedProps) {
  const { cell, update, plan } = props;
  const design = useMemo(() => designNet(cell.params, plan), [cell.params, plan]);
  const targets = plan.targets.map(({ name }) => name);
  return (
    <>
      <TrainingSettings
        {...props}
        settings={design.settings}
        layout={design.layout}
        suggestion={design.suggestion}
        startFrom={<StartFrom cell={cell} update={update} />}
      />
      <NetFold
        cell={cell}
        update={update}
        design={design}
        source={cell.table}
        inputLabel={plural(plan.features.length, "feature")}
        outputLabel={targets.length > 3 ? plural(targets.length, "column") : targets.join(", ")}
        presets={
          <PresetMenu
            presets={Object.values(presets)}
            edited={cell.params.layers !== undefined || cell.params.weights !== undefined}
            onChoose={(preset) => update(applyPreset(cell, plan, preset))}
          />
        }
      />
    </>
  );
}
