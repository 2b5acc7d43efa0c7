import {
  currentStep,
  setCurrentStep,
  type Step,
  stepsTo,
} from "./build_trail.ts";
import { serviceCycle } from "./lookup_errors.ts";

/** How many services may be under construction on the call stack. */
export const DEEPEST = 250;

/**
 * Thrown to unwind the call stack when a chain of services grows too deep for
 * it. The far end of the chain is then built first, and the near end again.
 */
export class TooDeep {
  constructor(readonly step: Step, readonly build: () => unknown) {}
}

/** Finishes a build that `first` interrupted, however long its chain. */
export function resumeDeepBuild(first: TooDeep, retry: () => unknown): unknown {
  const outer = currentStep();
  const parked = [first];
  try {
    while (true) {
      const deepest = parked.at(-1);
      try {
        if (!deepest) {
          setCurrentStep(outer);
          return retry();
        }
        const { step, build } = deepest;
        if (stepsTo(step.parent).some((s) => s.subject === step.subject)) {
          throw serviceCycle(step);
        }
        // The steps stay linked for error messages, but are off the stack.
        step.parent!.depth = 1;
        setCurrentStep(step.parent);
        build();
        parked.pop();
      } catch (thrown) {
        if (!(thrown instanceof TooDeep)) throw thrown;
        parked.push(thrown);
      }
    }
  } finally {
    setCurrentStep(outer);
  }
}
