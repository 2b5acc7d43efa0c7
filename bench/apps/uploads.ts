import {
  type Configuration,
  Contribute,
  createApp,
  FormBean,
  HtmlInput,
  HttpStatus,
  Route,
  Routes,
  Text,
} from "@bedstead/bedstead";

class Upload {
  @HtmlInput(File)
  file!: File;
}

async function receive(): Promise<Text | HttpStatus> {
  const form = new FormBean(Upload);
  if (!await form.validateHttpRequest()) return new HttpStatus(422);
  return Text.fromPlain(String(form.createBean().file.size));
}

class AppModule {
  @Contribute(Routes)
  addRoutes(config: Configuration<Route>): void {
    config.add(new Route("/", Text.fromPlain("Ready")));
    config.add(new Route("/upload", receive, "POST"));
  }
}

await createApp({ root: import.meta.url, modules: [AppModule] }).serve();
