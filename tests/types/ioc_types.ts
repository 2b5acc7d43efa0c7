import {
  Advise,
  autobuild,
  type Class,
  type Configuration,
  Contribute,
  contributions,
  inject,
  injectLazy,
  type MethodAdvisor,
  RegistryBuilder,
  token,
} from "@bedstead/bedstead/ioc";
import { assertType, type IsExact } from "@std/testing/types";

abstract class Store {
  abstract save(item: string): void;
}
class DiskStore extends Store {
  constructor(readonly folder: string) {
    super();
  }
  save(): void {}
}
class Menu {
  readonly contributions = contributions<string | string[]>();
}
class Statuses {
  readonly contributions = contributions<string, number>();
}
const Clock = token<() => Date>("Clock");

const [store, clock, maybe, lazy] = [
  inject(Store),
  inject(Clock),
  inject(Store, { optional: true }),
  injectLazy(Store),
];
assertType<IsExact<typeof store, Store>>(true);
assertType<IsExact<typeof clock, () => Date>>(true);
assertType<IsExact<typeof maybe, Store | undefined>>(true);
assertType<IsExact<typeof lazy, () => Store>>(true);

autobuild(DiskStore, "data");
// @ts-expect-error: a wrong argument
autobuild(DiskStore, 1);

const builder = new RegistryBuilder();
builder.addService(Store, DiskStore).withCtorArgs(["data"]);
// @ts-expect-error: a wrong implementation
builder.addService(Store, Menu);
// @ts-expect-error: a wrong implementation
builder.overrideServiceType(Store).withImplType(Menu);
// @ts-expect-error: wrong constructor arguments
builder.addService(DiskStore).withCtorArgs([1]);
// @ts-expect-error: a builder of something else
builder.addService(Clock).withBuilder(() => "noon");
// @ts-expect-error: a wrong value
builder.contributeToServiceType(Menu, (config) => config.add(1));
// @ts-expect-error: only string keys can be made up
builder.contributeToServiceType(Statuses, (config) => config.add("x"));

export class AppModule {
  @Contribute(Menu)
  narrower(_config: Configuration<string>, _store = inject(Store)): void {}

  @Contribute(Statuses)
  byNumber(_config: Configuration<string, number>): void {}

  @Contribute("Menu")
  byId(_config: Configuration<Date, Class>): void {}

  // @ts-expect-error: a wrong value type
  @Contribute(Menu)
  wrongValue(_config: Configuration<number>): void {}

  // @ts-expect-error: a value type that is too wide
  @Contribute(Menu)
  anyValue(_config: Configuration): void {}

  // @ts-expect-error: a wrong key type
  @Contribute(Statuses)
  wrongKey(_config: Configuration<string>): void {}

  // @ts-expect-error: the service takes no contributions
  @Contribute(Store)
  deaf(_config: Configuration): void {}

  // @ts-expect-error: a parameter that nothing fills
  @Contribute(Menu)
  unfilled(_config: Configuration<string>, _store: Store): void {}

  // @ts-expect-error: both an id and a type
  @Advise({ serviceId: "*", serviceType: Store })
  both(_advisors: MethodAdvisor[]): void {}
}
