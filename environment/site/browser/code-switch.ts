const KEY = "movable-antenna:without-code";

/** The page and its presentation each have a switch that hides code. They move together, and last from page to page. */
export function offerCodeSwitch(): void {
  const switches = document.querySelectorAll<HTMLInputElement>("[data-code-switch]");
  const set = (isHidden: boolean): void => {
    document.documentElement.classList.toggle("without-code", isHidden);
    for (const input of switches) input.checked = isHidden;
  };
  for (const input of switches) input.addEventListener("click", () => set(input.checked));
  try {
    set(sessionStorage.getItem(KEY) === "true");
    addEventListener("pagehide", () => switches[0] && sessionStorage.setItem(KEY, String(switches[0].checked)));
  } catch {
    // Storage is blocked, so each page starts with its code.
  }
}
