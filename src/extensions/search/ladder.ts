export { halvingsOf as ladderOf } from "./halvings";
