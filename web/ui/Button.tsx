import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, TargetedMouseEvent } from "preact";
import { useState } from "preact/hooks";
import { classes } from "./classes.ts";
import { showError } from "./messages.ts";

export interface ButtonProps extends Omit<ButtonHTMLAttributes, "size" | "icon" | "onClick" | "class" | "role"> {
  kind?: "primary" | "quiet" | "danger";
  size?: "small" | "large";
  icon?: LucideIcon;
  class?: string;
  /** While a returned promise is pending the button is busy. If it fails, the error is shown. */
  onClick?(event: TargetedMouseEvent<HTMLButtonElement>): unknown;
}

export function Button({ kind, size, icon: Icon, class: extra, onClick, children, ...rest }: ButtonProps) {
  const [busy, setBusy] = useState(false);
  function click(event: TargetedMouseEvent<HTMLButtonElement>) {
    const result = busy ? undefined : onClick?.(event);
    if (!(result instanceof Promise)) return;
    setBusy(true);
    result.catch(showError).finally(() => setBusy(false));
  }
  return (
    <button
      type="button"
      class={classes("button", kind, size, extra)}
      aria-disabled={busy || undefined}
      onClick={click}
      {...rest}
    >
      {Icon && <Icon size={size === "small" ? 14 : 16} aria-hidden="true" />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return <Button kind="quiet" class="icon" aria-label={label} title={label} {...rest} />;
}
