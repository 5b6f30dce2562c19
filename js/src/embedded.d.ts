// Built files that build.js puts into the browser's code as strings, so that no bundler has to find them.

declare module "embedded:*" {
  const text: string;
  export default text;
}
