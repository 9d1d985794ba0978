export { plotProjection } from "../display/plot-projection";
export { explore } from "../explorer/explore";
