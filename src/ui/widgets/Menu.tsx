import type { LucideIcon } from "lucide-react";
import {
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type ToggleEvent,
} from "react";
import { flushSync } from "react-dom";
import "./Menu.css";

const GAP = 4;
const MARGIN = 8;

interface MenuProps {
  /** Draws the button that opens the menu. Spread the argument on it. */
  trigger(props: { popoverTarget: string; "aria-haspopup": "menu"; "aria-expanded": boolean }): ReactNode;
  align?: "start" | "end";
  children: ReactNode;
}

/** A popover, so the browser closes it on Escape or a click elsewhere and hands the focus back. */
export function Menu({ trigger, align = "start", children }: MenuProps) {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  // A long notebook has hundreds of menus, so each is empty until it is first opened.
  const [wanted, setWanted] = useState(false);
  const items = () => [...menu.current!.querySelectorAll<HTMLElement>("[role=menuitem]:enabled")];

  // The menu does not move with the page, so scrolling would leave it pointing at something else.
  useEffect(() => {
    if (!open) return;
    const close = ({ target }: WheelEvent) =>
      menu.current?.contains(target as Node) || menu.current?.hidePopover();
    addEventListener("wheel", close, { passive: true });
    return () => removeEventListener("wheel", close);
  }, [open]);

  function place({ currentTarget: element, newState }: ToggleEvent<HTMLDivElement>) {
    setOpen(newState === "open");
    if (newState !== "open") return;
    const button = element.previousElementSibling!.getBoundingClientRect();
    const { width, height } = element.getBoundingClientRect();
    const left = align === "start" ? button.left : button.right - width;
    const fitsBelow = button.bottom + GAP + height < innerHeight;
    const top = fitsBelow ? button.bottom + GAP : Math.max(MARGIN, button.top - GAP - height);
    element.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    element.style.top = `${top}px`;
    items()[0]?.focus({ preventScroll: true });
  }

  function moveFocus(event: KeyboardEvent) {
    if (event.key === "Tab") menu.current!.hidePopover();
    const all = items();
    const at = all.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    all.at(next)?.focus();
  }

  return (
    <>
      {trigger({ popoverTarget: id, "aria-haspopup": "menu", "aria-expanded": open })}
      <div
        id={id}
        ref={menu}
        popover="auto"
        role="menu"
        className="menu"
        data-placed={open}
        onBeforeToggle={() => flushSync(() => setWanted(true))}
        onToggle={place}
        onKeyDown={moveFocus}
        onClickCapture={() => menu.current!.hidePopover()}
      >
        {wanted && children}
      </div>
    </>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  label: string;
  /** A second line. */
  help?: string;
  danger?: boolean;
  disabled?: boolean;
  onSelect(): void;
}

export function MenuItem({ icon: Icon, label, help, danger, disabled, onSelect }: MenuItemProps) {
  const helpId = useId();
  return (
    <button
      type="button"
      role="menuitem"
      className={danger ? "menu-item menu-item-danger" : "menu-item"}
      aria-label={label}
      aria-describedby={help && helpId}
      disabled={disabled}
      onClick={onSelect}
    >
      {Icon && <Icon size={15} aria-hidden />}
      <span>
        {label}
        {help && <small id={helpId}>{help}</small>}
      </span>
    </button>
  );
}

export const MenuDivider = () => <hr className="menu-divider" />;
