import { EfanComponent, inject, PageMeta, Pages } from "@bedstead/bedstead";
import type { User } from "../data/entities.ts";
import { Menu } from "../services/menu.ts";
import { Visitor } from "../services/visitor.ts";

export class Layout extends EfanComponent {
  readonly visitor = inject(Visitor);
  readonly links = Array.from(
    inject(Menu).contributions.values(),
    ({ label, page }) => ({
      label,
      url: inject(Pages).get(page).pageUrl,
      isCurrent: page === inject(PageMeta).pageType,
    }),
  );

  title = "";
  user?: User;
  notice?: string;

  async initRender(title: string): Promise<void> {
    this.title = title;
    this.user = await this.visitor.user();
    this.notice = await this.visitor.notice();
  }
}
