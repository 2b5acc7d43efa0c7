import { HtmlInput, z } from "@bedstead/bedstead";
import { Category, type Label, LABELS } from "../data/entities.ts";

export class TicketForm {
  @HtmlInput(z.string().min(5).max(100))
  title!: string;

  @HtmlInput({ type: "textarea", required: true, maxLength: 5000 })
  description!: string;

  @HtmlInput(Category)
  category!: Category;

  @HtmlInput(z.array(z.enum(LABELS)), { type: "checkbox" })
  labels: Label[] = [];

  @HtmlInput(Temporal.PlainDate, { required: false, max: "9999-12-31" })
  due?: Temporal.PlainDate;

  @HtmlInput(File, { required: false, maxSize: 2_000_000 })
  attachment?: File;
}
