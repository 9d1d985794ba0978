export * from "../../model/turning-points";
