import { render } from "preact";
import { spoken, staffSpeech, switchTo } from "../language/choice.ts";
import { Messages, t, workOffline } from "../ui/index.ts";
import { StaffPage } from "./StaffPage.tsx";

function Page() {
  const { language } = spoken.value;
  document.title = t("My shifts");
  return (
    <>
      <StaffPage key={language} />
      <Messages />
    </>
  );
}

async function start() {
  switchTo(await staffSpeech());
  render(<Page />, document.getElementById("app") as HTMLElement);
  await workOffline();
}

void start();
