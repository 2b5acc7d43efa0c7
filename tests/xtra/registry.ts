import { ApplicationDefaults } from "@bedstead/bedstead/config";
import { Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
import {
  EfanLibraries,
  EfanXtra,
  EfanXtraModule,
} from "@bedstead/bedstead/xtra";
import { tempFolder } from "../support/folder.ts";

/** A builder in which a pod is the library `app`. */
export function builderFor(pod: Pod, config = {}): RegistryBuilder {
  return new RegistryBuilder()
    .addModules([EfanXtraModule, pod])
    .contributeToServiceType(EfanLibraries, (libraries) => {
      libraries.set("app", pod);
    })
    .contributeToServiceType(ApplicationDefaults, (defaults) => {
      for (const [id, value] of Object.entries(config)) defaults.set(id, value);
    });
}

/** Starts a registry of some components, with a temporary folder as its root. */
export async function start(types, options = {}) {
  const { files = {}, config, setUp } = options;
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(tempFolder(files));
  const builder = builderFor(new Pod({ root: folder.url, types }), config);
  setUp?.(builder, folder);
  const registry = stack.use(await builder.silent().build());
  const xtra = registry.rootScope.serviceByType(EfanXtra);
  return Object.assign(stack.move(), {
    folder,
    registry,
    xtra,
    render: (type, ...args) => xtra.component(type).render(...args),
  });
}
