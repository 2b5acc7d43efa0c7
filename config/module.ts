import {
  inject,
  Logger,
  type RegistryBuilder,
  RegistryMeta,
} from "../ioc/mod.ts";
import { ConfigSource, readerOf } from "./config_source.ts";
import { ApplicationDefaults, FactoryDefaults } from "./defaults.ts";
import { ValueEncoders } from "./value_encoders.ts";

/**
 * Adds config to a registry. The builder's option `config`, a record of values
 * by id, beats every other built-in source.
 */
export class ConfigModule {
  /** Defines the config services and the built-in sources. */
  defineServices(builder: RegistryBuilder): void {
    const types = [
      FactoryDefaults,
      ApplicationDefaults,
      ConfigSource,
      ValueEncoders,
    ];
    for (const type of types) {
      builder.addService<object>(type).withId(`config.${type.name}`);
    }

    builder.contributeToServiceType(ConfigSource, (config) => {
      const values = inject(RegistryMeta).options.config ?? {};
      config.set("config.factoryDefaults", {
        values: inject(FactoryDefaults).contributions,
      });
      config.set("config.applicationDefaults", {
        values: inject(ApplicationDefaults).contributions,
      });
      config.set("config.configFile", { file: "config.props", optional: true });
      config.set("config.secretFile", {
        file: "secret.props",
        optional: true,
        secret: true,
      });
      config.set("config.environment", { envPrefix: "APP_" });
      config.set("config.options", {
        values: values as Record<string, unknown>,
      });
    });

    // A broken file should stop the start, not the first request.
    builder.onRegistryStartup((config) => {
      config.set("config.load", load);
    });
  }
}

function load(): void {
  // An override that is not a real source has no reader.
  const origin = readerOf(inject(ConfigSource))?.settings.unknownEnvOrigin;
  if (origin === undefined) return;
  inject(Logger).warn(
    `The config value "env" from ${origin} is not "dev", "test" or "prod", so it counts as "prod"`,
  );
}
