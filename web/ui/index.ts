import "./tokens.css";
import "./base.css";
import "./controls.css";
import "./parts.css";

export { say } from "../language/say.ts";
export { phrase, t } from "../language/speech.ts";
export { Account } from "./Account.tsx";
export { Button, IconButton } from "./Button.tsx";
export { Checkbox, CheckList, type Options, Segmented, Select } from "./choices.tsx";
export { classes } from "./classes.ts";
export { accountsOf, DISCOMFORTS } from "./comfort.ts";
export { Dialog, Messages } from "./Dialog.tsx";
export {
  Field,
  type FieldProps,
  IN_HOURS,
  NumberField,
  OptionalNumberField,
  parseNumber,
  TextField,
} from "./fields.tsx";
export * from "./format.ts";
export { Menu, MenuItem } from "./Menu.tsx";
export { ask, errorText, showError, type Tone, toast } from "./messages.ts";
export { workOffline } from "./offline.ts";
export { copyText, download, printPages, useLeaveWarning } from "./page.ts";
export { Badge, Disclosure, LongList, Notice, Section, Stat, Stats } from "./parts.tsx";
export { ANY_NUMBER, needText, ShiftChip, type ShiftLook, shiftLooks, shiftName, timesText } from "./shifts.tsx";
