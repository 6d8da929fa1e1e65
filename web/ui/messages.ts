import { signal } from "@preact/signals";
import { say } from "../language/say.ts";
import type { Worded } from "../wasm/staff.js";

export type Tone = "neutral" | "info" | "good" | "warning" | "danger";

export interface Toast {
  text: string;
  tone: Tone;
  action?: { label: string; run(): unknown };
  /** It stays until it is dismissed. */
  stays?: boolean;
}

export interface Question {
  title: string;
  /** Each line is a paragraph. */
  text: string;
  /** The last is the main one. */
  choices: string[];
  answer(choice: string | undefined): void;
}

export const toasts = signal<Toast[]>([]);
export const question = signal<Question | undefined>(undefined);

export function dismiss(toast: Toast) {
  toasts.value = toasts.peek().filter((other) => other !== toast);
}

/** A passing message. Longer ones stay longer. */
export function toast(text: string, options: Partial<Omit<Toast, "text">> = {}) {
  const added: Toast = { text, tone: "info", ...options };
  const others = toasts.peek().filter((other) => other.text !== text);
  toasts.value = [...others.filter((other, index) => other.stays || index === others.length - 1), added];
  if (!added.stays) setTimeout(() => dismiss(added), (added.tone === "danger" ? 12_000 : 4_000) + 50 * text.length);
}

/** The staff bundle throws these. */
const isWorded = (error: unknown): error is Worded => typeof error === "object" && error !== null && "english" in error;

export function errorText(error: unknown): string {
  if (isWorded(error)) return say(error).replace(/^./, (first) => first.toUpperCase());
  const text = error instanceof Error ? error.message : String(error);
  // The core's messages open with a place: "the period", or a name that must stay as it is.
  return text.replace(/^(the|shift|rule) /, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}

export const showError = (error: unknown) => toast(errorText(error), { tone: "danger" });

/** Asks in a dialog. Gives the chosen label, or undefined when the user cancels. */
export function ask(title: string, text: string, ...choices: string[]): Promise<string | undefined> {
  question.peek()?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (choice: string | undefined) => {
      question.value = undefined;
      resolve(choice);
    };
    question.value = { title, text, choices, answer };
  });
}

/** For when the screen that they were about has gone. */
export function clearToasts() {
  toasts.value = toasts.peek().filter((toast) => toast.stays);
}
