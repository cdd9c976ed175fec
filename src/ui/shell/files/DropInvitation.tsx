import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../widgets/Button";
import { pickFiles } from "./open-files";
import "./DropInvitation.css";

/** `children` are further buttons. */
export function DropInvitation({ children }: { children?: ReactNode }) {
  return (
    <div className="drop-invitation">
      <span className="drop-invitation-icon">
        <FileUp size={22} aria-hidden />
      </span>
      <h2>Drop a CSV file anywhere on this page</h2>
      <p className="muted">
        Workbooks, JSON, Parquet and zip archives work too, as do notebooks and exported models. Or paste
        cells from a spreadsheet.
      </p>
      <div className="row">
        <Button variant="primary" onClick={() => pickFiles()}>
          Choose files
        </Button>
        {children}
      </div>
    </div>
  );
}
