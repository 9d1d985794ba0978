/** scripts/bundle.mjs imports such a file as its text. */
declare module "*.inline.css" {
  const text: string;
  export default text;
}
