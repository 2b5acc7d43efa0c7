import { AsyncLocalStorage } from "node:async_hooks";
import { assert } from "@std/assert";
import { inject, RegistryBuilder } from "@bedstead/bedstead/ioc";
import { timeCalls } from "../harness/calls.ts";
import { report } from "../harness/report.ts";
import { awilix, inversify, tsyringe } from "../peers/containers.ts";

class Database {}
class User {}
class Basket {}

/** What the peers build. They pass dependencies to the constructor. */
class Checkout {
  constructor(
    readonly user: User,
    readonly basket: Basket,
    readonly database: Database,
  ) {}
}

class InjectedCheckout {
  readonly user = inject(User);
  readonly basket = inject(Basket);
  readonly database = inject(Database);
}

type Request = () => Checkout | Promise<Checkout>;

async function withBedstead(): Promise<Request> {
  const builder = new RegistryBuilder().silent();
  builder.addScope("request");
  builder.addService(Database);
  builder.addService(User).withScope("request");
  builder.addService(Basket).withScope("request");
  const { rootScope } = await builder.build();
  return () =>
    rootScope.createChild("request", (scope) => scope.build(InjectedCheckout));
}

function withTsyringe(): Request {
  const { container, injectable, Lifecycle } = tsyringe;
  // What "emitDecoratorMetadata" would write.
  Reflect.defineMetadata(
    "design:paramtypes",
    [User, Basket, Database],
    Checkout,
  );
  injectable()(Checkout);
  const perRequest = { lifecycle: Lifecycle.ContainerScoped };
  container.registerSingleton(Database);
  container.register(User, { useClass: User }, perRequest);
  container.register(Basket, { useClass: Basket }, perRequest);
  return async () => {
    const scope = container.createChildContainer();
    const checkout = scope.resolve(Checkout);
    await scope.dispose();
    return checkout;
  };
}

function withAwilix(): Request {
  const { asClass, createContainer, InjectionMode } = awilix;
  // Its docs advise this mode on a server, where it resolves more quickly.
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  container.register({
    database: asClass(Database).singleton(),
    user: asClass(User).scoped(),
    basket: asClass(Basket).scoped(),
    checkout: asClass(Checkout),
  });
  return async () => {
    const scope = container.createScope();
    const checkout = scope.resolve<Checkout>("checkout");
    await scope.dispose();
    return checkout;
  };
}

/** Its request scope is a cache for one call of `get`, with nothing to open or close. */
function withInversify(): Request {
  const container = new inversify.Container();
  container.bind(Database).toSelf().inSingletonScope();
  container.bind(User).toSelf().inRequestScope();
  container.bind(Basket).toSelf().inRequestScope();
  container.bind(Checkout).toResolvedValue(
    (user: User, basket: Basket, database: Database) =>
      new Checkout(user, basket, database),
    [User, Basket, Database],
  );
  return () => container.get(Checkout);
}

const sides = {
  Bedstead: await withBedstead(),
  tsyringe: withTsyringe(),
  Awilix: withAwilix(),
  Inversify: withInversify(),
};

for (const [name, request] of Object.entries(sides)) {
  const [a, b] = [await request(), await request()];
  assert(
    a.user instanceof User && a.basket instanceof Basket &&
      a.database instanceof Database,
    `"${name}" does not inject all three services`,
  );
  assert(
    a.user !== b.user && a.basket !== b.basket && a.database === b.database,
    `"${name}" does not keep the services in their scopes`,
  );
}

// What it costs Deno to keep a scope active across an await, which no peer does.
const storage = new AsyncLocalStorage<object>();
const floor = () => storage.run(new User(), () => true);

report(
  "Open a request scope, build an object with three services, close it",
  await timeCalls({ ...sides, "AsyncLocalStorage alone": floor }),
  { tsyringe: { atLeast: 5 }, Awilix: { atLeast: 5 } },
);
