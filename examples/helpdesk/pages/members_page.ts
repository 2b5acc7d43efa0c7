import {
  Abstract,
  EfanComponent,
  type HttpRedirect,
  InitRender,
  inject,
  PageMeta,
} from "@bedstead/bedstead";
import type { User } from "../data/entities.ts";
import { Visitor } from "../services/visitor.ts";

/** The base of pages that need a login. The init hook guards their events too. */
@Abstract()
export abstract class MembersPage extends EfanComponent {
  readonly pageMeta = inject(PageMeta);
  readonly visitor = inject(Visitor);
  user!: User;

  @InitRender()
  async requireLogin(): Promise<HttpRedirect | undefined> {
    const user = await this.visitor.user();
    if (!user) return this.visitor.askToLogIn(this.pageMeta.pageUrl);
    this.user = user;
  }
}
