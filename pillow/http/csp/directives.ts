const HEADERS = [
  "content-security-policy",
  "content-security-policy-report-only",
];

/** For each kind of resource, the directives that may govern it. The first that a policy has does. */
const GOVERNING = {
  script: ["script-src-elem", "script-src", "default-src"],
  style: ["style-src-elem", "style-src", "default-src"],
  connect: ["connect-src", "default-src"],
  img: ["img-src", "default-src"],
  media: ["media-src", "default-src"],
  frame: ["frame-src", "child-src", "default-src"],
  eval: ["script-src", "default-src"],
  "script-attr": ["script-src-attr", "script-src", "default-src"],
  "style-attr": ["style-src-attr", "style-src", "default-src"],
};

type Kind = keyof typeof GOVERNING;

/** The nonce that a response's policy asks of scripts or of styles, if any. */
export function nonceFor(kind: Kind, headers: Headers): string | undefined {
  return HEADERS.flatMap((name) => headers.get(name)?.split(",") ?? [])
    .flatMap((policy) => governing(kind, directivesOf(policy)) ?? [])
    .map((source) => /^'nonce-([\w+/=-]+)'$/i.exec(source)?.[1])
    .find(Boolean);
}

/**
 * Widens each of a response's policies that restricts a kind of resource.
 *
 * @param missing Is given the sources that are allowed, and gives one to add, if any.
 */
export function allow(
  kind: Kind,
  headers: Headers,
  missing: (sources: readonly string[]) => string | undefined,
): void {
  for (const header of HEADERS) {
    const policies = headers.get(header)?.split(",").map((policy) => {
      const directives = directivesOf(policy);
      const found = governing(kind, directives);
      const source = found && missing(found.slice(1));
      if (!source) return policy;
      const wider = [...found.filter((each) => each !== "'none'"), source];
      if (found[0]!.toLowerCase() === "default-src") {
        directives.push(wider.with(0, `${kind}-src`));
      } else directives[directives.indexOf(found)] = wider;
      return directives.map((words) => words.join(" ")).join("; ");
    });
    if (policies) headers.set(header, policies.join(","));
  }
}

/** Whether any inline script or style may run. A nonce or a hash beside it turns that off. */
export function allowsInline(sources: readonly string[]): boolean {
  return sources.includes("'unsafe-inline'") &&
    !sources.some((each) => /^'(?:nonce-|sha\d|strict-dynamic)/i.test(each));
}

/** Each directive as its name and then its sources. */
export function directivesOf(policy: string): string[][] {
  return policy.split(";").map((each) => each.trim()).filter(Boolean)
    .map((each) => each.split(/\s+/));
}

/** The directive that a browser goes by, with its name first. */
export function governing(
  kind: Kind,
  directives: readonly string[][],
): string[] | undefined {
  return GOVERNING[kind]
    .map((name) => directives.find(([first]) => first!.toLowerCase() === name))
    .find(Boolean);
}
