/** Why a template cannot be escaped safely. Its catcher adds the line. */
export class Refusal extends Error {}
