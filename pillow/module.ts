import { SubModule } from "../ioc/mod.ts";
import { HttpModule } from "./http/internal.ts";

/** Adds the web pipeline and pages to a registry. `createApp` adds it for you. */
@SubModule(HttpModule)
export class PillowModule {}
