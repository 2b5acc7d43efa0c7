import { Efan, EfanModule } from "@bedstead/bedstead/efan";
import { RegistryBuilder } from "@bedstead/bedstead/ioc";
import { assertEquals } from "@std/assert";

Deno.test("EfanModule offers Efan as a service", async () => {
  await using registry = await new RegistryBuilder().addModule(EfanModule)
    .silent().build();
  const efan = registry.rootScope.serviceByType(Efan);
  assertEquals(efan.render("<%= ctx * 7 %>", 6), "42");
});
