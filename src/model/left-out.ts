import { withVerdict } from "./met-or-refused";

export interface MayLeaveOut {
  leftOut?: { field: string }[];
}

export function noteLeftOut<T extends object>(result: T, source: object, _?: object): T & MayLeaveOut {
  return "weights" in (result as object) ? withVerdict(result, source) : result;
}
