import { LayoutTemplate, RotateCcw } from "lucide-react";
import { Button } from "../../../widgets/Button";
import { Menu, MenuItem } from "../../../widgets/Menu";

interface PresetMenuProps<Preset> {
  presets: Preset[];
  /** Whether the net is other than the suggested one. */
  edited: boolean;
  /** Without a preset, it asks for the suggested net. */
  onChoose(preset?: Preset): void;
}

export function PresetMenu<Preset extends { label: string; help: string }>({
  presets,
  edited,
  onChoose,
}: PresetMenuProps<Preset>) {
  return (
    <div className="net-presets">
      {edited && (
        <Button variant="quiet" icon={RotateCcw} className="small" onClick={() => onChoose()}>
          Use the suggested net
        </Button>
      )}
      {presets.length > 0 && (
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
          {presets.map((preset) => (
            <MenuItem
              key={preset.label}
              label={preset.label}
              help={preset.help}
              onSelect={() => onChoose(preset)}
            />
          ))}
        </Menu>
      )}
    </div>
  );
}
