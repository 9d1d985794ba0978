// PowerShell drops the `--` of `npm run notebooks -- --check`. npm then keeps the flag as a setting of its own, and the
// run would pass without checking anything.
import type { Command } from "commander";
import { InputError } from "../runner/errors";

/** Package managers have settings of these names too. Only the value "true" then shows a flag. */
const ALSO_SETTINGS = ["dir", "jobs", "prefix", "timeout"];

export function refuseLostFlags(command: Command): void {
  const lost = command.options.filter((option) => {
    const value = process.env[`npm_config_${option.name().replaceAll("-", "_")}`];
    if (value === undefined || command.getOptionValueSource(option.attributeName()) === "cli") return false;
    return value === "true" || !ALSO_SETTINGS.includes(option.name());
  });
  if (lost.length === 0) return;
  throw new InputError(
    `npm kept ${lost.map(({ long }) => long).join(" and ")} for itself, so nothing was done. ` +
      `Put "--", with its quotes, before the flags: npm run SCRIPT "--" ${lost[0].flags}`,
  );
}
