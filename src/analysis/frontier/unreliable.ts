/** One method of solving failed on a domain, or gave an answer that did not pass its check. Another may still succeed. */
export class Unreliable extends Error {
  override readonly name = "Unreliable";
}

/** Errors cross threads as plain data, so a task returns this in place of throwing. */
export interface Failure {
  readonly failure: string;
}
