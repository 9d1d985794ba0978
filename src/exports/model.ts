export { toMathjs } from "../model/mathjs";
