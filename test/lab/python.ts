import { prepareEnvironment } from "../../environment/cli/python-environment";

/** Vitest's global setup: installs Python's packages once, before files that run side by side need them. */
export default function setup() {
  prepareEnvironment("requirements-test.txt");
}
