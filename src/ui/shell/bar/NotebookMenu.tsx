import { FilePlus, FolderOpen, LayoutGrid, NotebookText, Trash2 } from "lucide-react";
import { useLibrary } from "../../storage/library";
import { Button } from "../../widgets/Button";
import { Menu, MenuDivider, MenuItem } from "../../widgets/Menu";
import { pickFiles } from "../files/open-files";
import { describeNotebook } from "../home/describe";
import { goTo, HOME, startNotebook } from "../navigation";
import { deleteNotebook } from "../notebook-actions";

const MAX_RECENT = 6;

export function NotebookMenu({ id }: { id: string }) {
  const recent = useLibrary(({ notebooks }) => notebooks)
    .filter((summary) => summary.id !== id)
    .slice(0, MAX_RECENT);
  return (
    <Menu
      align="end"
      trigger={(props) => (
        <Button variant="quiet" icon={NotebookText} {...props}>
          Notebooks
        </Button>
      )}
    >
      <MenuItem icon={FilePlus} label="New notebook" onSelect={() => void startNotebook()} />
      <MenuItem icon={FolderOpen} label="Open a file…" onSelect={() => pickFiles()} />
      <MenuItem icon={LayoutGrid} label="All notebooks and examples" onSelect={() => void goTo(HOME)} />
      {recent.length > 0 && <MenuDivider />}
      {recent.map((summary) => (
        <MenuItem
          key={summary.id}
          icon={NotebookText}
          label={summary.title}
          help={describeNotebook(summary)}
          onSelect={() => void goTo(summary.id)}
        />
      ))}
      <MenuDivider />
      <MenuItem icon={Trash2} label="Delete this notebook" danger onSelect={() => void deleteNotebook(id)} />
    </Menu>
  );
}
