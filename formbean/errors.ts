/** A mistake in how a form is declared or used. Bad input never causes one. */
export class FormBeanError extends Error {
  /** The name of the class. */
  override name = "FormBeanError";
}
