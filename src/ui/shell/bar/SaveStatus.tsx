import { Check, CircleAlert, LoaderCircle } from "lucide-react";
import { messageOf } from "../../../runtime/errors";
import { saveQueue, useLibrary } from "../../storage/library";
import { erasesAfterAWeek, WEEK_WARNING } from "../../storage/space";
import { Button } from "../../widgets/Button";

const LOOKS = {
  saved: { Icon: Check, text: "Saved" },
  saving: { Icon: LoaderCircle, text: "Saving" },
  failed: { Icon: CircleAlert, text: "Not saved" },
};

export function SaveStatus({ id }: { id: string }) {
  const save = useLibrary(({ saves }) => saves[id]);
  const status = save?.status ?? "saved";
  const { Icon, text } = LOOKS[status];
  const hint =
    save?.status === "failed"
      ? messageOf(save.error)
      : `Kept in this browser, with its files and trained models.${erasesAfterAWeek() ? ` ${WEEK_WARNING}` : ""}`;
  return (
    <>
      <span className="save-status" data-status={status} title={hint}>
        <Icon size={13} className={status === "saving" ? "spinning" : undefined} aria-hidden />
        {text}
      </span>
      {status === "failed" && (
        <Button variant="quiet" onClick={() => void saveQueue.flush()}>
          Retry
        </Button>
      )}
    </>
  );
}
