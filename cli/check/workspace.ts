import { classChain } from "../../base/classes.ts";
import { type ValueEncoder, ValueEncoders } from "../../config/mod.ts";
import { isBean } from "../../formbean/internal.ts";
import {
  type InternalScope,
  type Wiring,
  wirings,
} from "../../ioc/internal.ts";
import type { Class, Registry } from "../../ioc/mod.ts";
import {
  PageCatalog,
  type PageModel,
  pageOptionsOf,
} from "../../pillow/internal.ts";
import { Components, isComponentType } from "../../xtra/internal.ts";
import { setUpChecker } from "./checker_setup.ts";
import { Declarations } from "./declarations.ts";
import type { Heap } from "./heap.ts";
import { helperTypes } from "./helper_types.ts";
import { Sources } from "./sources.ts";
import type { TypeChecker } from "./type_checker.ts";
import { Vocabulary } from "./vocabulary.ts";

/** An application that has not started, and a checker that has its modules open. */
export interface Workspace {
  /** The folder of the entry module. */
  readonly root: URL;
  /** The root scope, in which the application's services are stand-ins. */
  readonly scope: InternalScope;
  readonly wiring: Wiring;
  readonly pages: readonly PageModel[];
  /** False if one of them is so wrong that there is no list of them. */
  readonly knowsPages: boolean;
  readonly encoders: ReadonlyMap<Class, ValueEncoder>;
  /** The URL of the module that declares each of `classes`, and each class of the application's. */
  readonly homes: ReadonlyMap<Class, string>;
  /** The components, pages, beans and entities, listed or not, with their bases. */
  readonly classes: readonly Class[];
  readonly sources: Sources;
  readonly checker: TypeChecker;
  readonly declarations: Declarations;
  readonly vocabulary: Vocabulary;
}

/** Shows the checker an application that has been imported. */
export async function openWorkspace(
  entry: URL,
  registry: Registry,
  heap: Heap,
  checker: TypeChecker,
): Promise<Workspace> {
  const root = new URL(".", entry);
  const scope = registry.rootScope as InternalScope;
  const sources = new Sources(heap.urls);
  const catalog = ifSound(scope, PageCatalog);
  const pages = catalog?.pages ?? [];
  const encoders = ifSound(scope, ValueEncoders)?.contributions ?? new Map();
  const isTyped = (type: Class): boolean =>
    isComponentType(type) || isBean(type) || encoders.has(type) ||
    pageOptionsOf(type) !== undefined;
  await setUpChecker(checker, entry, [...sources.documents.keys()]);
  const documents = [...sources.documents.values()];
  for (const document of documents) checker.open(document);
  // Asking where a class is takes a while, and most are the runtime's.
  const names = sources.classNames();
  const [, homes] = await Promise.all([
    // The checker starts at its first question.
    documents[0] && checker.outlineOf(documents[0]),
    checker.meanwhile(() =>
      heap.classes((type) => isTyped(type) || names.has(type.name))
    ),
  ]);

  const wanted = new Set(
    [...homes.keys()].filter(isTyped).flatMap(classChain).filter((type) =>
      homes.has(type)
    ),
  );
  const declarations = new Declarations(checker, sources.documents);
  await declarations.locate(
    new Map([...homes].filter(([type]) => wanted.has(type))),
  );
  const { libraries } = scope.serviceByType(Components);
  const helpers = await helperTypes(scope, sources, heap, checker);
  const vocabulary = new Vocabulary(root, libraries, helpers, declarations);
  checker.open(vocabulary.document);
  return {
    root,
    scope,
    wiring: wirings.get(registry)!,
    pages,
    knowsPages: catalog !== undefined,
    encoders,
    homes,
    classes: [...wanted],
    sources,
    checker,
    declarations,
    vocabulary,
  };
}

/** A service, unless it cannot be built. Why not is told when the start is rehearsed. */
export function ifSound<T>(
  scope: InternalScope,
  type: Class<T>,
): T | undefined {
  try {
    return scope.serviceByType(type, { optional: true });
  } catch {
    return undefined;
  }
}
