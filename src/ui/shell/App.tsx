import { Button } from "../widgets/Button";
import { Toasts } from "../widgets/Toasts";
import { CellList } from "./cells/CellList";
import { DropOverlay } from "./files/DropOverlay";
import { pickFiles } from "./files/open-files";
import "../store/theme";

export function App() {
  return (
    <>
      <main style={{ maxWidth: 1100, margin: "auto", padding: 16 }}>
        <Button onClick={() => pickFiles()}>Choose files</Button>
        <CellList />
      </main>
      <DropOverlay />
      <Toasts />
    </>
  );
}
