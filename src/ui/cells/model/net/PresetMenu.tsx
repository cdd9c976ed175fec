import { LayoutTemplate, RotateCcw } from "lucide-react";
import { presets } from "../../../../nets/presets";
import { Button } from "../../../widgets/Button";
import { Menu, MenuItem } from "../../../widgets/Menu";
import type { PlannedProps } from "../editors";
import { applyPreset } from "./apply-preset";

export function PresetMenu({ cell, update, plan }: PlannedProps) {
  return (
    <div className="net-presets">
      {cell.params.layers !== undefined && (
        <Button
          variant="quiet"
          icon={RotateCcw}
          className="small"
          onClick={() => update(applyPreset(cell, plan))}
        >
          Use the suggested net
        </Button>
      )}
      <Menu
        align="end"
        trigger={(props) => (
          <Button
            variant="quiet"
            icon={LayoutTemplate}
            className="small"
            title="Replace the net with a ready-made one"
            {...props}
          >
            Presets
          </Button>
        )}
      >
        {Object.entries(presets).map(([name, preset]) => (
          <MenuItem
            key={name}
            label={preset.label}
            help={preset.help}
            onSelect={() => update(applyPreset(cell, plan, preset))}
          />
        ))}
      </Menu>
    </div>
  );
}
