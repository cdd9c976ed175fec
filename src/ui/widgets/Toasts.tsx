import { CircleAlert, X } from "lucide-react";
import { create } from "zustand";
import { messageOf } from "../../runtime/errors";
import { Button, IconButton } from "./Button";
import "./Toasts.css";

const SHOWN_FOR_MS = 10_000;
const MAX_SHOWN = 5;
const UNNOTICED_MS = 400;

interface Toast {
  message: string;
  /** An error stays until it is dismissed. */
  error?: boolean;
  /** Keeps the toast until it is dismissed, or its caller takes it away. */
  stays?: boolean;
  action?: { label: string; run(): void };
}

const useToasts = create<{ toasts: (Toast & { id: number })[] }>(() => ({ toasts: [] }));
let lastId = 0;

const dismiss = (id: number) =>
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));

/** Returns a function that takes the toast away early. */
export function showToast(toast: Toast): () => void {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter(({ message }) => message !== toast.message), { ...toast, id }].slice(
      -MAX_SHOWN,
    ),
  }));
  if (!toast.error && !toast.stays) setTimeout(() => dismiss(id), SHOWN_FOR_MS);
  return () => dismiss(id);
}

/** Says what is going on, if `work` takes long enough to be noticed. */
export function showWhile<Result>(message: string, work: Promise<Result>): Promise<Result> {
  let takeAway = () => {};
  const timer = setTimeout(() => (takeAway = showToast({ message, stays: true })), UNNOTICED_MS);
  return work.finally(() => {
    clearTimeout(timer);
    takeAway();
  });
}

/** `what` names what failed; the error gives the reason. */
export function showFailure(what: string, error: unknown) {
  showToast({ message: `${what} ${messageOf(error)}`, error: true });
}

export function Toasts() {
  const toasts = useToasts((store) => store.toasts);
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map(({ id, message, error, action }) => (
        <div key={id} className="toast" role={error ? "alert" : undefined}>
          {error && <CircleAlert size={16} aria-hidden />}
          <p>{message}</p>
          {action && (
            <Button
              onClick={() => {
                dismiss(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
