import { fromFileUrl } from "@std/path/from-file-url";
import { compareStarts } from "../harness/quick_starts.ts";

await compareStarts(
  "Start the page quick start from source, to its first response",
  fromFileUrl(new URL("../../", import.meta.url)),
);
