import { Notice, TextField } from "../../ui/index.ts";
import { change, ward } from "../store.ts";
import { isOnThisComputer, site } from "./links.ts";

export function SiteField() {
  return (
    <TextField
      label="Address for staff"
      hint="Where phones can reach a copy of selfroster, such as https://example.org/roster/. Links start with it."
      value={ward.value.site ?? ""}
      onChange={(typed) => change("Change the address", { set: { typedSite: typed } })}
    />
  );
}

/** Asks for the address where this page's own is of no use to staff. */
export function SiteQuestion() {
  if (!isOnThisComputer(location.href) && !ward.value.site) return null;
  return (
    <>
      {isOnThisComputer(site()) && (
        <Notice tone="warning">
          This copy runs on your own computer, so its links open only here. Give an address that staff can reach, or let
          them take turns at this computer with “Shared device”.
        </Notice>
      )}
      <SiteField />
    </>
  );
}
