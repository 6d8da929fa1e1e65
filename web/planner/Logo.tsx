/** The page knows where it is, also when it is one file. */
const ICON = document.querySelector<HTMLLinkElement>("link[rel=icon]")?.href;

export function Logo({ size }: { size: number }) {
  return <img src={ICON} width={size} height={size} alt="" />;
}
