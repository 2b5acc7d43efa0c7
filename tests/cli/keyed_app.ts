/** An app whose forms have messages with wrong keys, marked as the faulty one is. */
export const KEYED_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";
const { z } = b;

const Power = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("corded"), watts: z.int() }),
  z.object({ kind: z.literal("battery"), volts: z.int() }),
]);

class Part { @b.HtmlInput(z.number()) price = 0; }

class ToolForm {
  @b.HtmlInput() name = "";
  @b.HtmlInput(z.ulid()) serial = "";
  @b.HtmlInput(z.enum(["garden", "woodWork"])) category = "garden";
  @b.HtmlInput(z.enum(["new"])) state = "new";
  @b.HtmlInput(z.boolean(), { type: "radio" }) lent = false;
  @b.HtmlInput({ optionsProvider: () => ["north"] }) shed = "";
  @b.HtmlInput({ type: "select" }) owner = "";
  @b.HtmlInput(z.record(z.enum(["mon", "tue"]), z.int())) hours = {};
  @b.HtmlInput(z.record(z.string(), z.string())) notes = {};
  @b.HtmlInput(Power) power?: unknown;
  @b.HtmlInput([Part]) parts: Part[] = [];

  @b.Validate("name") static check(field: b.FormField<string>) {
    field.errMsg = field.message(field.value ? "taken.msg" : "late.msg");
  }
}

export function edit() {
  new b.FormBean(ToolForm).formFields.state.optionsProvider = () => ["worn"];
}

const Loan = z.object({ days: z.int(), who: z.string().meta({ title: "Who" }) });
const Shared = z.object({ first: z.string() });
export class Desk {
  loan = new b.FormBean(Loan, { name: "Loan" });
  one = new b.FormBean(Shared, { name: "Steps" });
  other = new b.FormBean(z.object({ second: z.string() }), { name: "Steps" });
}

export const app = b.createApp({ root: import.meta.url, types: [ToolForm] });`,
  "ToolForm.props": `category.option.garden.label = Garden
category.option.woodWork.label = Wood
toolForm.category.option.GARDEN.label = Garden
¶category.option.gardn.label = x → matches no field or option of "ToolForm". Did you mean "garden"?
¶category.woodWork.label = x → Did you mean "category.option.woodWork.label"?
¶category.options.garden.label = x → Did you mean "option"?
¶categry.option.gardn.label = x → Did you mean "category.option.garden.label"?
¶category.option.garden = x → Did you mean "category.option.garden.label"?
¶name.option.hammer.label = x → matches no field or option
state.option.worn.label = Worn
lent.option.true.label = Out
¶lent.option.yes.label = x → matches no field or option
shed.option.south.2.label = South
¶shed.north.label = x → Did you mean "shed.option.north.label"?
owner.option.ada.label = Ada
hours.option.mon.label = Monday
¶hours.option.sun.label = x → matches no field or option
notes.option.any.label = Any
power.kind.option.corded.label = Mains
power.watts.label = Power
¶power.option.corded.label = x → Did you mean "power.kind.option.corded.label"?
¶power.kind.option.petrol.label = x → matches no field or option
¶watts.label = x → Did you mean "power.watts.label"?
¶power.battery.volts.label = x → Did you mean "power.volts.label"?
¶parts.0.price.label = x → Did you mean "parts.price.label"?
¶name = x → Did you mean "name.label"?
name.required.msg = \${label}?
¶name.requird.msg = x → matches no check, and no code asks for it. Did you mean "required"?
¶name.minLenght.msg = x → Did you mean "minLength"?
name.taken.msg = Taken
¶name.takn.msg = x → Did you mean "taken"?
¶nmae.taken.msg = x → Did you mean "name"?
name.late.msg = Late
name.banned.msg = Banned
serial.ulid.msg = No serial number
¶name.pattern.msg = {label} looks wrong → has {label}, which is printed as it is. Write \${label}`,
  "Loan.props": `days.label = Days
¶dyas.hint = x → matches no field or attribute of "Loan". Did you mean "days"?
¶who.label = x → can never show`,
  "Steps.props": "first.label = One\nsecond.label = Two",
  "messages.props": `¶emial.msg = x → Did you mean "email"?`,
};
