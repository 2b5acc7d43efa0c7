import {
  type FormBean,
  type FormField,
  HtmlInput,
  inject,
  Validate,
  z,
} from "@bedstead/bedstead";
import { UserDAO } from "../data/user_dao.ts";

export class SignUpForm {
  @HtmlInput({ required: true, maxLength: 60, autocomplete: "name" })
  name!: string;

  @HtmlInput(z.email().max(254), { autocomplete: "email" })
  email!: string;

  @HtmlInput(z.string().min(10).max(200), { autocomplete: "new-password" })
  password!: string;

  @HtmlInput({ required: true, autocomplete: "new-password" })
  passwordAgain!: string;

  @Validate("email")
  static checkEmail(field: FormField<string>, users = inject(UserDAO)): void {
    if (field.value && users.findLogin(field.value)) {
      field.errMsg = field.message("taken.msg");
    }
  }

  @Validate()
  static checkPasswords(form: FormBean<SignUpForm>): void {
    const { password, passwordAgain } = form.formFields;
    if (password.formValue !== passwordAgain.formValue) {
      passwordAgain.errMsg ??= passwordAgain.message("differs.msg");
    }
  }
}
