import { assertEquals } from "@std/assert";
import {
  FormBean,
  FormBeanModule,
  HtmlInput,
} from "@bedstead/bedstead/formbean";
import { RegistryBuilder } from "@bedstead/bedstead/ioc";
import { z } from "zod";
import { timeCalls } from "../harness/calls.ts";
import { report } from "../harness/report.ts";
import { parseWithZod } from "../peers/conform.ts";

const fields = {
  name: z.string().min(1).max(50),
  email: z.email(),
  age: z.int().min(1).max(120),
  site: z.url(),
  plan: z.enum(["free", "team", "company"]),
  news: z.boolean().default(false),
  bio: z.string().max(500),
  zip: z.string().regex(/^\d{5}$/),
  budget: z.number().min(0),
  starts: z.iso.date(),
};

class SignUp {
  @HtmlInput(fields.name)
  name!: string;
  @HtmlInput(fields.email)
  email!: string;
  @HtmlInput(fields.age)
  age!: number;
  @HtmlInput(fields.site)
  site!: string;
  @HtmlInput(fields.plan)
  plan!: z.infer<typeof fields.plan>;
  @HtmlInput(fields.news)
  news!: boolean;
  @HtmlInput(fields.bio)
  bio!: string;
  @HtmlInput(fields.zip)
  zip!: string;
  @HtmlInput(fields.budget)
  budget!: number;
  @HtmlInput(fields.starts)
  starts!: string;
}

const VALID = {
  name: "Ada Lovelace",
  email: "ada@example.com",
  age: "36",
  site: "https://example.com/",
  plan: "team",
  news: "on",
  bio: "Writes programs for engines",
  zip: "12345",
  budget: "9.5",
  starts: "2030-01-31",
};

const INVALID = {
  name: "",
  email: "ada",
  age: "121",
  site: "example",
  plan: "gold",
  bio: "a".repeat(501),
  zip: "1234",
  budget: "-1",
  starts: "2030-02-31",
};

function posted(values: Record<string, string>): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(values)) data.set(name, value);
  return data;
}

async function withBedstead(data: FormData): Promise<object | null> {
  const form = new FormBean(SignUp);
  return await form.validateForm(data) ? form.createBean() : null;
}

const schema = z.object(fields);

function withConform(data: FormData): object | null {
  const submission = parseWithZod(data, { schema });
  return submission.status === "success" ? submission.value : null;
}

await using registry = await new RegistryBuilder().addModule(FormBeanModule)
  .silent().build();

await registry.rootScope.run(async () => {
  const data = posted(VALID);
  const expected = { ...VALID, age: 36, news: true, budget: 9.5 };
  for (const side of [withBedstead, withConform]) {
    assertEquals<object>({ ...await side(data) }, expected, side.name);
    for (const [name, value] of Object.entries(INVALID)) {
      const bean = await side(posted({ ...VALID, [name]: value }));
      assertEquals(bean, null, `${side.name} takes a bad "${name}"`);
    }
  }

  report(
    "Validate a 10-field form and create its bean",
    await timeCalls({
      Bedstead: () => withBedstead(data),
      Conform: () => withConform(data),
    }),
    { Conform: { atLeast: 2 } },
  );
});
