// Serves the app on a free port, prints its URL, and ends when its input closes.
const { readFileSync } = require("node:fs");
const { ValidationPipe } = require("@nestjs/common");
const { NestFactory } = require("@nestjs/core");
const { DocumentBuilder, SwaggerModule } = require("@nestjs/swagger");
const ts = require("typescript");

// Nest reads its types from the metadata that only TypeScript's own compiler writes.
const options = {
  module: "commonjs",
  target: "es2021",
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
require.extensions[".ts"] = (module, path) =>
  module._compile(ts.transpile(readFileSync(path, "utf8"), options), path);
const { AppModule, ArticlesService } = require("./app.ts");

async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: ["error"] });
  app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
  const config = new DocumentBuilder().setTitle("Blog").setVersion("1.0").addBearerAuth().build();
  SwaggerModule.setup("api", app, () => SwaggerModule.createDocument(app, config));

  const articles = app.get(ArticlesService);
  app.getHttpAdapter().get("/__state", (_, response) => response.json({ articles: articles.rows }));
  app.getHttpAdapter().post("/__state", (_, response) => {
    articles.rows = [];
    for (let number = 1; number <= 7; number++)
      articles.create({
        title: `Article ${number}`,
        description: "A story",
        published: true,
        publishAt: new Date("2024-01-02T03:04:05.678Z"),
        category: 1,
        tags: [1, 2],
      });
    response.end();
  });

  // An idle connection stays open, so that a slow test never sends on one that is just closing.
  app.getHttpServer().keepAliveTimeout = 0;
  await app.listen(0, "127.0.0.1");
  console.log(await app.getUrl());
}

process.stdin.on("end", () => process.exit()).resume();
bootstrap();
