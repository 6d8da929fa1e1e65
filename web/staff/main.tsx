import { render } from "preact";
import { Messages, workOffline } from "../ui/index.ts";
import { StaffPage } from "./StaffPage.tsx";

render(
  <>
    <StaffPage />
    <Messages />
  </>,
  document.getElementById("app") as HTMLElement,
);
void workOffline();
