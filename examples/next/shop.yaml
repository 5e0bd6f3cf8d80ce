openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
servers:
  - url: http://localhost:3000/demo-api
paths:
  /account:
    get:
      operationId: getAccount
      summary: The visitor's account, known from their cookie
      responses:
        "200":
          description: The account
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Account" }
  /orders:
    get:
      operationId: listOrders
      summary: The visitor's orders
      responses:
        "200":
          description: The orders
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Product" } }
  /offers:
    get:
      operationId: listOffers
      summary: Today's offers
      responses:
        "200":
          description: The offers
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Product" } }
components:
  schemas:
    Account:
      type: object
      required: [username]
      properties:
        username: { type: string }
    Product:
      type: object
      required: [id, name, price]
      properties:
        id: { type: integer }
        name: { type: string, examples: [Scratching post] }
        price: { type: number, examples: [24.5] }
