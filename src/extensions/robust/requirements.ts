export * from "../../model/requirements";
