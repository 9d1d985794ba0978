import path from "node:path";
import { PACKAGE_ROOT } from "../kernel/package-info";

/** Where the commands look for notebooks when given no path, from the working folder. */
export const COURSE_FOLDER = "notebooks";

/** The course that comes with the package. */
export const PACKAGED_COURSE = path.join(PACKAGE_ROOT, "notebooks");
