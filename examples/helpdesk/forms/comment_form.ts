import { HtmlInput } from "@bedstead/bedstead";

export class CommentForm {
  @HtmlInput({ type: "textarea", required: true, maxLength: 5000 })
  text!: string;
}
