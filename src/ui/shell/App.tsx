import { lazy, Suspense, useEffect } from "react";
import { useManual } from "../manual/show";
import { useNotebook } from "../store/notebook";
import { Toasts } from "../widgets/Toasts";
import { TopBar } from "./bar/TopBar";
import { CellList } from "./cells/CellList";
import { usePanel } from "./commands/show";
import { EngineProgress } from "./EngineProgress";
import { DropOverlay } from "./files/DropOverlay";
import { FirstScreen } from "./home/FirstScreen";
import { HOME, useArrived } from "./navigation";
import "./App.css";

const Panels = lazy(() => import("./commands/Panels"));
const Manual = lazy(() => import("../manual/Manual"));

export function App() {
  const { panel } = usePanel();
  const { request } = useManual();
  const arrived = useArrived();
  const id = useNotebook((store) => store.id);
  const title = useNotebook(({ notebook }) => notebook.title);
  useEffect(() => {
    document.title = id === HOME ? "Modelpad" : `${title} · Modelpad`;
  }, [id, title]);

  return (
    <>
      <TopBar />
      {arrived && (
        <main key={id} className="column page">
          {id === HOME ? <FirstScreen /> : <CellList />}
        </main>
      )}
      <Suspense>{panel && <Panels panel={panel} />}</Suspense>
      <Suspense>{request && <Manual request={request} />}</Suspense>
      <DropOverlay />
      <EngineProgress />
      <Toasts />
    </>
  );
}
