import {
  ApplicationDefaults,
  type Class,
  ConfigSource,
  type Configuration,
  Contribute,
  type ErrResponse,
  ErrResponses,
  type HttpStatusResponse,
  HttpStatusResponses,
  inject,
  Pages,
  type RegistryBuilder,
  SubModule,
} from "@bedstead/bedstead";
import { Database } from "./data/database.ts";
import { DataModule } from "./data/module.ts";
import {
  NewTicketPage,
  NotFoundPage,
  ServerErrorPage,
  TicketsPage,
} from "./pages/mod.ts";
import { Mailer } from "./services/mailer.ts";
import { Menu, type MenuEntry } from "./services/menu.ts";
import { TicketDesk } from "./services/ticket_desk.ts";
import { Visitor } from "./services/visitor.ts";

@SubModule(DataModule)
export class HelpdeskModule {
  defineServices(builder: RegistryBuilder): void {
    builder.addService(Mailer);
    builder.addService(Menu);
    builder.addService(TicketDesk);
    builder.addService(Visitor).withScope("request");

    // With no secret in config, sessions are sealed with one from the database.
    builder.decorateService<readonly string[]>(
      "pillow.SessionSecrets",
      (config) => {
        config.set(
          "helpdesk",
          (secrets) => secrets.length > 0 ? secrets : [inject(Database).secret],
        );
      },
    );
  }

  @Contribute(ApplicationDefaults)
  addDefaults(config: Configuration): void {
    config.set("helpdesk.database", "var/helpdesk.db");
    config.set("helpdesk.pageSize", 10);
    config.set("helpdesk.teamAddress", "helpdesk@example.com");
  }

  @Contribute(Menu)
  addMenu(config: Configuration<MenuEntry>): void {
    config.set("tickets", { label: "Tickets", page: TicketsPage });
    config.set("new", { label: "New ticket", page: NewTicketPage });
  }

  @Contribute(HttpStatusResponses)
  addNotFoundPage(
    config: Configuration<HttpStatusResponse, number>,
    pages = inject(Pages),
  ): void {
    config.set(404, pages.get(NotFoundPage));
  }

  @Contribute(ErrResponses)
  addServerErrorPage(
    config: Configuration<ErrResponse, Class>,
    pages = inject(Pages),
  ): void {
    // In development, Bedstead's own page has more to say.
    if (inject(ConfigSource).env === "dev") return;
    config.set(Error, pages.get(ServerErrorPage));
  }
}
