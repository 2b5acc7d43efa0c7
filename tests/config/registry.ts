import { ConfigModule, ConfigSource } from "@bedstead/bedstead/config";
import { Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
import { tempFolder } from "../support/folder.ts";

/** Starts a registry with config, whose application's root holds `files`. */
export async function start(
  { files = {}, config = {}, pod = {}, define = () => {} } = {},
) {
  using folder = tempFolder(files);
  const builder = new RegistryBuilder().silent().setOption("config", config)
    .addModule(ConfigModule).addModule(new Pod({ root: folder.url, ...pod }));
  define(builder);
  const { rootScope: root } = await builder.build();
  return { root, source: root.serviceByType(ConfigSource), path: folder.path };
}
