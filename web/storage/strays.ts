// Replies that wait for their team to be opened in this browser. Each has an entry, so that tabs cannot clash.
import { load, save, storedKeys } from "./local.ts";

const PREFIX = "selfroster.stray-reply.1.";

/** A link ends in its checksum. */
const keyOf = (text: string) => PREFIX + text.length + text.slice(-40);

export const keepStray = (text: string) => save(keyOf(text), text);
export const forgetStray = (text: string) => save(keyOf(text), undefined);
export const strays = () => storedKeys(PREFIX).flatMap((key) => load<string>(key) ?? []);
