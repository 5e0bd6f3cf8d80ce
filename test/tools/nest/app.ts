import {
  applyDecorators,
  Body,
  type CanActivate,
  type Type as Class,
  Controller,
  Delete,
  type ExecutionContext,
  Get,
  HttpCode,
  Injectable,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
  StreamableFile,
  UnauthorizedException,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from "@nestjs/common";
import { FileInterceptor } from "@nestjs/platform-express";
import {
  ApiBearerAuth,
  ApiBody,
  ApiConsumes,
  ApiCreatedResponse,
  ApiExtraModels,
  ApiNoContentResponse,
  ApiOkResponse,
  ApiProduces,
  ApiProperty,
  ApiPropertyOptional,
  ApiTags,
  getSchemaPath,
  PartialType,
} from "@nestjs/swagger";
import { Type } from "class-transformer";
import { IsBoolean, IsDate, IsInt, IsNotEmpty, IsOptional, IsString, Max, Min } from "class-validator";

class LoginDto {
  @ApiProperty() @IsString() username: string;
  @ApiProperty() @IsString() password: string;
}

class TokenDto {
  @ApiProperty() access_token: string;
}

class Category {
  @ApiProperty() id: number;
  @ApiProperty() name: string;
}

class Tag {
  @ApiProperty() id: number;
  @ApiProperty() name: string;
}

class Article {
  @ApiProperty() id: number;
  @ApiProperty() title: string;
  @ApiProperty({ type: String, nullable: true }) description: string | null;
  @ApiProperty() published: boolean;
  @ApiProperty({ type: Date, nullable: true }) publishAt: Date | null;
  @ApiProperty() category: Category;
  @ApiProperty({ type: [Tag] }) tags: Tag[];
  @ApiProperty() createdAt: Date;
  @ApiProperty() updatedAt: Date;
}

class CreateArticleDto {
  @ApiProperty() @IsString() @IsNotEmpty() title: string;
  @ApiPropertyOptional({ type: String, nullable: true }) @IsOptional() @IsString() description?:
    | string
    | null;
  @ApiPropertyOptional({ default: false }) @IsOptional() @IsBoolean() published?: boolean;
  @ApiPropertyOptional({ type: Date, nullable: true })
  @IsOptional()
  @Type(() => Date)
  @IsDate()
  publishAt?: Date | null;
  @ApiProperty() @IsInt() category: number;
  @ApiPropertyOptional({ type: [Number] }) @IsOptional() @IsInt({ each: true }) tags?: number[];
}

class UpdateArticleDto extends PartialType(CreateArticleDto) {}

class FileUploadDto {
  @ApiProperty({ type: "string", format: "binary" }) file: unknown;
}

class PageQueryDto {
  @ApiPropertyOptional({ default: 0 }) @Type(() => Number) @IsInt() @Min(0) offset: number = 0;
  @ApiPropertyOptional({ default: 10 }) @Type(() => Number) @IsInt() @Max(50) limit: number = 10;
}

class PaginatedDto<T> {
  @ApiProperty() total: number;
  @ApiProperty() limit: number;
  @ApiProperty() offset: number;
  @ApiProperty({ isArray: true }) data: T[];
}

const ApiPaginatedResponse = (model: Class) =>
  applyDecorators(
    ApiExtraModels(PaginatedDto, model),
    ApiOkResponse({
      schema: {
        allOf: [
          { $ref: getSchemaPath(PaginatedDto) },
          { properties: { data: { type: "array", items: { $ref: getSchemaPath(model) } } } },
        ],
      },
    }),
  );

type Row = Omit<Article, "category" | "tags"> & { category: number; tags: number[]; image: string | null };

@Injectable()
export class ArticlesService {
  rows: Row[] = [];

  find(id: number): Row {
    const row = this.rows.find((each) => each.id === id);
    if (!row) throw new NotFoundException(`Article ${id} does not exist`);
    return row;
  }

  create({
    title,
    description = null,
    published = false,
    publishAt = null,
    category,
    tags = [],
  }: CreateArticleDto): Row {
    const id = (this.rows.at(-1)?.id ?? 0) + 1;
    const now = new Date();
    this.rows.push({
      id,
      title,
      description,
      published,
      publishAt,
      category,
      tags,
      image: null,
      createdAt: now,
      updatedAt: now,
    });
    return this.find(id);
  }

  withRelations({ image: _image, category, tags, ...row }: Row): Article {
    return {
      ...row,
      category: { id: category, name: `Category ${category}` },
      tags: tags.map((id) => ({ id, name: `Tag ${id}` })),
    };
  }
}

@Injectable()
class AuthGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    if (context.switchToHttp().getRequest().headers.authorization === "Bearer token-of-ada") return true;
    throw new UnauthorizedException();
  }
}

const Auth = () => applyDecorators(UseGuards(AuthGuard), ApiBearerAuth());

@ApiTags("auth")
@Controller("auth")
class AuthController {
  @Post("login")
  @HttpCode(200)
  @ApiOkResponse({ type: TokenDto })
  login(@Body() { username, password }: LoginDto): TokenDto {
    if (username !== "ada" || password !== "secret") throw new UnauthorizedException();
    return { access_token: "token-of-ada" };
  }
}

@ApiTags("articles")
@Controller("articles")
class ArticlesController {
  constructor(private readonly articles: ArticlesService) {}

  @Get()
  @ApiPaginatedResponse(Article)
  findAll(@Query() { offset, limit }: PageQueryDto): PaginatedDto<Article> {
    const { rows, withRelations } = this.articles;
    return { total: rows.length, limit, offset, data: rows.slice(offset, offset + limit).map(withRelations) };
  }

  @Post()
  @Auth()
  @ApiCreatedResponse({ type: Article })
  create(@Body() dto: CreateArticleDto): Article {
    return this.articles.withRelations(this.articles.create(dto));
  }

  @Get(":id")
  @ApiOkResponse({ type: Article })
  findOne(@Param("id", ParseIntPipe) id: number): Article {
    return this.articles.withRelations(this.articles.find(id));
  }

  @Patch(":id")
  @Auth()
  @ApiOkResponse({ type: Article })
  update(@Param("id", ParseIntPipe) id: number, @Body() dto: UpdateArticleDto): Article {
    return this.articles.withRelations(Object.assign(this.articles.find(id), dto, { updatedAt: new Date() }));
  }

  @Delete(":id")
  @Auth()
  @HttpCode(204)
  @ApiNoContentResponse()
  remove(@Param("id", ParseIntPipe) id: number): void {
    this.articles.rows.splice(this.articles.rows.indexOf(this.articles.find(id)), 1);
  }

  @Post(":id/image")
  @Auth()
  @UseInterceptors(FileInterceptor("file"))
  @ApiConsumes("multipart/form-data")
  @ApiBody({ type: FileUploadDto })
  upload(@Param("id", ParseIntPipe) id: number, @UploadedFile() file: { buffer: Buffer }): void {
    this.articles.find(id).image = file.buffer.toString("base64");
  }

  @Get(":id/image")
  @ApiProduces("image/png")
  @ApiOkResponse({ schema: { type: "string", format: "binary" } })
  download(@Param("id", ParseIntPipe) id: number): StreamableFile {
    const { image } = this.articles.find(id);
    if (!image) throw new NotFoundException();
    return new StreamableFile(Buffer.from(image, "base64"), { type: "image/png" });
  }
}

@Module({ controllers: [AuthController, ArticlesController], providers: [ArticlesService] })
export class AppModule {}
