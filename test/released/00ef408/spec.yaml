# One operation for each kind of code that the release wrote.
openapi: 3.1.0
info: { title: Library, version: "1" }
servers: [{ url: "http://127.0.0.1:9/v1" }]
security: [{ token: [] }]
paths:
  /books:
    get:
      operationId: listBooks
      parameters:
        - { name: cursor, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer } }
        - { name: tags, in: query, explode: false, schema: { type: array, items: { type: string } } }
      responses:
        200:
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: { type: array, maxItems: 50, items: { $ref: "#/components/schemas/Book" } }
                  next_cursor: { type: [string, "null"] }
    post:
      operationId: addBook
      requestBody: &book
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Book" } } }
      responses:
        201: &one
          description: A book
          content: { application/json: { schema: { $ref: "#/components/schemas/Book" } } }
        422:
          description: Refused
          content:
            { application/json: { schema: { type: object, properties: { reason: { type: string } } } } }
  /books/{id}:
    parameters: &id [{ name: id, in: path, required: true, schema: { type: integer } }]
    get: { operationId: getBook, responses: { 200: *one } }
    put: { operationId: replaceBook, requestBody: *book, responses: { 200: *one } }
    delete: { operationId: deleteBook, responses: { 204: { description: Gone } } }
  /books/{id}/cover:
    parameters: *id
    get:
      operationId: getCover
      responses: { 200: { description: An image, content: { image/png: {} } } }
    post:
      operationId: uploadCover
      requestBody:
        content:
          multipart/form-data:
            schema:
              { type: object, properties: { file: { type: string, format: binary }, note: { type: string } } }
            encoding: { file: { contentType: image/png } }
      responses: { 204: { description: Saved } }
  /authors:
    get:
      operationId: listAuthors
      parameters:
        - { name: page, in: query, schema: { type: integer } }
        - { name: per_page, in: query, schema: { type: integer } }
      responses:
        200:
          description: A page
          content:
            { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Author" } } } }
  /authors/{id}:
    parameters: *id
    get:
      operationId: getAuthor
      responses: &author
        200:
          description: An author
          content: { application/json: { schema: { $ref: "#/components/schemas/Author" } } }
    patch:
      operationId: changeAuthor
      requestBody:
        content:
          application/merge-patch+json:
            schema: { type: object, properties: { name: { type: string }, email: { type: string } } }
      responses: *author
  /login:
    post:
      operationId: logIn
      security: [{ key: [] }]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, properties: { user: { type: string } } }
      responses: { 200: { description: A token, content: { text/plain: { schema: { type: string } } } } }
  /loans:
    get:
      operationId: watchLoans
      responses:
        200:
          description: Events
          content: { text/event-stream: { schema: { $ref: "#/components/schemas/Book" } } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    key: { type: apiKey, in: query, name: key }
  schemas:
    Status: { type: string, enum: [available, on loan] }
    Book:
      type: object
      required: [id, title]
      properties:
        id: { type: integer, readOnly: true }
        title: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        pages: { type: integer, minimum: 20, maximum: 900 }
        tags: { type: array, minItems: 1, items: { type: string } }
    Author:
      type: object
      required: [id, name]
      properties:
        id: { type: integer }
        name: { type: string }
        email: { type: string, format: email }
        code: { type: string, pattern: "^A-[0-9]{4}$" }
        place: { type: array, prefixItems: [{ type: number }, { type: number }] }
        mentor: { $ref: "#/components/schemas/Author" }
