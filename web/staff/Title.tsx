import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { LanguagePicker } from "./LanguagePicker.tsx";
import "./staff.css";

/** Takes the focus when its screen appears, since whatever had it is gone. */
export function Title({ title, subtitle, action }: { title: string; subtitle: string; action?: ComponentChildren }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <div class="staff-title">
      <h1 ref={heading} class="grow" tabIndex={-1}>
        {title}
      </h1>
      {action}
      <LanguagePicker />
      <p class="hint">{subtitle}</p>
    </div>
  );
}
