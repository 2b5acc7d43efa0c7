import { createClient } from "redis";
import {
  ConfigSource,
  inject,
  RedisSessionStore,
  type RegistryBuilder,
  SessionStore,
} from "@bedstead/bedstead";

/** Keeps sessions in the Redis that the config value `redis.url` names. */
export class RedisModule {
  defineServices(builder: RegistryBuilder): void {
    let close = () => {};
    builder.addService(SessionStore).withBuilder(async () => {
      const url = inject(ConfigSource).get("redis.url", String);
      const client = createClient({ url, disableOfflineQueue: true }).on(
        "error",
        () => {},
      );
      close = () => client.destroy();
      return new RedisSessionStore(await client.connect());
    });
    builder.onRegistryShutdown((config) => {
      config.add(() => close()).after("pillow.drainRequests");
    });
  }
}
