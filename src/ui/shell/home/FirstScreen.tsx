import { Lock } from "lucide-react";
import { Gallery } from "../../gallery/Gallery";
import { showManual } from "../../manual/show";
import { Button } from "../../widgets/Button";
import { DropInvitation } from "../files/DropInvitation";
import { startNotebook } from "../navigation";
import { NotebookList } from "./NotebookList";
import { RecentlyDeleted } from "./RecentlyDeleted";
import { StorageUse } from "./StorageUse";
import "./FirstScreen.css";

export function FirstScreen() {
  return (
    <div className="first-screen">
      <div className="welcome">
        <h1>From a table to a trained model</h1>
        <p>A notebook to shape your data, draw a neural net, watch it learn and take it with you.</p>
        <p className="welcome-promise">
          <Lock size={13} aria-hidden />
          Your data stays in this tab. No upload, no account.
        </p>
      </div>
      <DropInvitation>
        <Button onClick={() => void startNotebook()}>New notebook</Button>
        <Button variant="quiet" onClick={() => showManual()}>
          Follow a guide
        </Button>
      </DropInvitation>
      <NotebookList />
      <RecentlyDeleted />
      <StorageUse />
      <section aria-labelledby="examples-heading">
        <h2 id="examples-heading">Examples</h2>
        <Gallery onOpen={startNotebook} />
      </section>
    </div>
  );
}
