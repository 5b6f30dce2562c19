/** The input or an option cannot be used. The message names the cause. */
export class FaryError extends Error {
  override name = "FaryError";
}
