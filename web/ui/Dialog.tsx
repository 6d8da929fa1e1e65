import { signal } from "@preact/signals";
import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../language/speech.ts";
import { Button, IconButton } from "./Button.tsx";
import { classes } from "./classes.ts";
import { dismiss, question, toasts } from "./messages.ts";

/** An open dialog makes the rest of the page inert, so messages show inside the topmost one. */
const openDialogs = signal<string[]>([]);

interface DialogProps {
  title: string;
  onClose(): void;
  actions?: ComponentChildren;
  wide?: boolean | "full";
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, actions, wide, children }: DialogProps) {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    openDialogs.value = [...openDialogs.peek(), id];
    return () => {
      openDialogs.value = openDialogs.peek().filter((other) => other !== id);
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, [id, dialog]);
  function cancel(event: Event) {
    // A file picker inside the dialog sends this event too.
    if (event.target !== dialog.current) return;
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    onClose();
  }
  return (
    <dialog
      ref={dialog}
      class={classes("dialog", wide && "wide", wide === "full" && "full")}
      aria-labelledby={id}
      onCancel={cancel}
    >
      <div class="dialog-head">
        <h2 id={id} class="grow">
          {title}
        </h2>
        <IconButton icon={X} label={t("Close")} onClick={onClose} />
      </div>
      <div class="dialog-body stack">{children}</div>
      {actions && <div class="dialog-actions row">{actions}</div>}
      {openDialogs.value.at(-1) === id && <Toasts />}
    </dialog>
  );
}

function Toasts() {
  return (
    <section class="toasts" aria-label={t("Messages")} aria-live="polite">
      {toasts.value.map((toast) => (
        <div key={toast.text} class={`toast tone-${toast.tone}`} role={toast.tone === "danger" ? "alert" : undefined}>
          <span class="grow">{toast.text}</span>
          {toast.action && (
            <Button
              size="small"
              onClick={() => {
                dismiss(toast);
                return toast.action?.run();
              }}
            >
              {toast.action.label}
            </Button>
          )}
          <IconButton icon={X} label={t("Dismiss")} onClick={() => dismiss(toast)} />
        </div>
      ))}
    </section>
  );
}

/** Shows what `toast`, `showError` and `ask` have to say. Each page renders it once. */
export function Messages() {
  const asked = question.value;
  const choices = asked?.choices.map((choice, index, all) => (
    <Button key={choice} kind={index === all.length - 1 ? "primary" : undefined} onClick={() => asked.answer(choice)}>
      {choice}
    </Button>
  ));
  return (
    <>
      {openDialogs.value.length === 0 && <Toasts />}
      {asked && (
        <Dialog
          title={asked.title}
          onClose={() => asked.answer(undefined)}
          actions={
            <>
              <Button onClick={() => asked.answer(undefined)}>{t("Cancel")}</Button>
              {choices}
            </>
          }
        >
          {asked.text.split("\n").map((line) => (
            <p key={line}>{line}</p>
          ))}
        </Dialog>
      )}
    </>
  );
}
