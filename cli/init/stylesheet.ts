/** The look of a new application. */
export const STYLESHEET = `:root {
  color-scheme: light dark;
  font: 1rem/1.5 system-ui, sans-serif;
  --accent: light-dark(#1d5c8f, #8cc4f2);
  --error: light-dark(#b3261e, #ffb4ab);
  --line: light-dark(#8a9199, #6b737c);
}

main {
  max-width: 32rem;
  margin: 3rem auto;
  padding: 0 1rem;
}

.formBean-row {
  display: grid;
  gap: 0.25rem;
  margin-bottom: 1rem;
}

label {
  font-weight: 600;
}

input,
textarea {
  padding: 0.5rem 0.75rem;
  border: 1px solid var(--line);
  border-radius: 0.375rem;
  font: inherit;
}

[aria-invalid="true"] {
  border-color: var(--error);
}

.submit {
  justify-self: start;
  border: 0;
  background: var(--accent);
  color: Canvas;
  cursor: pointer;
}

.formBean-errors,
.formBean-errors a,
.formBean-error {
  color: var(--error);
}

article {
  padding: 0.75rem 0;
  border-top: 1px solid var(--line);
}

article > * {
  margin: 0;
  font-size: 1rem;
  overflow-wrap: anywhere;
}
`;
