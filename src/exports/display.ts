export { plotProjection } from "../display/plot-projection";
