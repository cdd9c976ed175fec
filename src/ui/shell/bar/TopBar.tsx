import { CircleHelp, Command, Download, Moon, Play, Redo2, Square, Sun, Undo2 } from "lucide-react";
import { showManual } from "../../manual/show";
import { redo, setTitle, undo, useNotebook } from "../../store/notebook";
import { runAll, stopAll, useRunAll } from "../../store/run-all";
import { chooseTheme, useTheme } from "../../store/theme";
import { Button, IconButton } from "../../widgets/Button";
import { showPanel } from "../commands/show";
import { InlineName } from "../InlineName";
import { addressOf, HOME } from "../navigation";
import { downloadNotebook } from "../notebook-actions";
import { MODIFIER } from "../undo-keys";
import { NotebookMenu } from "./NotebookMenu";
import { Outline } from "./Outline";
import { SaveStatus } from "./SaveStatus";
import "./TopBar.css";

export function TopBar() {
  const id = useNotebook((store) => store.id);
  const dark = useTheme() === "dark";
  return (
    <header className="top-bar">
      <div className="column">
        <a className="brand" href={addressOf(HOME)} title="Start page and your notebooks">
          <img src={`${import.meta.env.BASE_URL}icon.svg`} width={24} height={24} alt="" />
          Modelpad
        </a>
        {id === HOME ? <span className="spacer" /> : <NotebookControls key={id} id={id} />}
        <IconButton icon={CircleHelp} className="open-manual" label="Manual" onClick={() => showManual()} />
        <IconButton
          icon={dark ? Sun : Moon}
          label={dark ? "Use the light theme" : "Use the dark theme"}
          onClick={() => chooseTheme(dark ? "light" : "dark")}
        />
      </div>
    </header>
  );
}

function NotebookControls({ id }: { id: string }) {
  const title = useNotebook(({ notebook }) => notebook.title);
  const canUndo = useNotebook(({ past }) => past.length > 0);
  const canRedo = useNotebook(({ future }) => future.length > 0);
  const running = useRunAll((store) => store.running);
  return (
    <>
      <span className="top-bar-rule" />
      <InlineName
        label="Notebook title"
        value={title}
        onChange={setTitle}
        check={(text) => (text ? undefined : "Give the notebook a title.")}
      />
      <SaveStatus id={id} />
      <span className="spacer" />
      <Outline />
      <IconButton
        icon={Command}
        label="Commands"
        title={`Commands, keys and the HTML report (${MODIFIER}K)`}
        onClick={() => showPanel("palette")}
      />
      <IconButton
        icon={Undo2}
        label="Undo"
        title={`Undo (${MODIFIER}Z)`}
        disabled={!canUndo}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        title={`Redo (Shift+${MODIFIER}Z)`}
        disabled={!canRedo}
        onClick={redo}
      />
      <span className="top-bar-rule" />
      <Button
        variant="quiet"
        className="run-all"
        icon={running ? Square : Play}
        title="Trains every model that has no result or is out of date"
        onClick={running ? stopAll : () => void runAll()}
      >
        {running ? "Stop all" : "Run all"}
      </Button>
      <NotebookMenu id={id} />
      <Button
        variant="quiet"
        icon={Download}
        aria-label="Download notebook"
        title="One file with the cells, the data and the trained models"
        onClick={() => void downloadNotebook(id)}
      >
        Download
      </Button>
    </>
  );
}
