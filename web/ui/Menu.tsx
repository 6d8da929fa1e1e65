import { ChevronDown, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { Button, type ButtonProps } from "./Button.tsx";
import { showError } from "./messages.ts";

const MARGIN = 8;

/** A button that opens a list of {@link MenuItem}s. Separate groups with `<hr />`. */
export function Menu({ label, children, ...button }: Omit<ButtonProps, "label"> & { label: ComponentChildren }) {
  const [menu, id] = [useRef<HTMLDivElement>(null), useId()];
  const [open, setOpen] = useState(false);
  const items = () => [...(menu.current?.querySelectorAll<HTMLElement>("[role=menuitem]:enabled") ?? [])];

  function toggle(event: MouseEvent) {
    event.preventDefault();
    const [list, anchor] = [menu.current, (event.currentTarget as HTMLElement).getBoundingClientRect()];
    if (!list?.togglePopover()) return;
    const fitsBelow = anchor.bottom + list.offsetHeight + MARGIN < innerHeight;
    list.style.top = `${fitsBelow ? anchor.bottom + 4 : Math.max(MARGIN, anchor.top - list.offsetHeight - 4)}px`;
    list.style.left = `${Math.max(MARGIN, Math.min(anchor.left, innerWidth - list.offsetWidth - MARGIN))}px`;
    items()[0]?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Tab") return menu.current?.hidePopover();
    const all = items();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    all.at(next)?.focus();
  }

  return (
    <>
      <Button {...button} aria-haspopup="menu" aria-expanded={open} popovertarget={id} onClick={toggle}>
        {label}
        <ChevronDown size={14} aria-hidden="true" />
      </Button>
      <div
        ref={menu}
        id={id}
        class="menu"
        role="menu"
        popover="auto"
        onKeyDown={onKeyDown}
        onClickCapture={() => menu.current?.hidePopover()}
        onToggle={(event) => setOpen(event.newState === "open")}
      >
        {children}
      </div>
    </>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  hint?: string;
  disabled?: boolean;
  onClick(): unknown;
  children: ComponentChildren;
}

export function MenuItem({ icon: Icon, hint, disabled, onClick, children }: MenuItemProps) {
  const click = () => Promise.resolve(onClick()).catch(showError);
  return (
    <button type="button" role="menuitem" class="menu-item" tabIndex={-1} disabled={disabled} onClick={click}>
      {Icon && <Icon size={16} aria-hidden="true" />}
      <span class="grow">
        {children}
        {hint && <span class="hint">{hint}</span>}
      </span>
    </button>
  );
}
